"""A small article in a temporary folder, built by the real pandoc."""

from support import pandoc

BIB = """
@book{doe, author = {Doe, Ann}, title = {Tides}, publisher = {Quay}, year = 2020, keywords = {sea, Primary}}
@book{doe-old, author = {Doe, Ann}, title = {Ants}, publisher = {Quay}, year = 2001}
@article{roe, author = {Roe, Bo and Poe, Cy}, title = {Knots}, journal = {Rigging}, year = 1999}
"""
# Shows what a citation was taken to be, with nothing of a real style's own making.
PROBE_STYLE = """<style xmlns="http://purl.org/net/xbiblio/csl" class="{kind}" version="1.0">
<info><title>Probe</title><id>probe</id></info>
<citation><layout {layout} delimiter="; "><group delimiter=" ">
  <names variable="author"><name form="short" and="text"/></names>
  <text variable="title"/>
  <group prefix="[" suffix="]" delimiter="=">
    <label variable="locator" plural="never"/><text variable="locator"/>
  </group>
</group></layout></citation>
<bibliography><sort><key variable="title"/></sort><layout><text variable="title" prefix="Entry "/></layout>
</bibliography></style>"""
DEPENDENT = """<style xmlns="http://purl.org/net/xbiblio/csl" version="1.0" default-locale="fr-FR">
<info><title>Child</title><id>child</id><link rel="independent-parent" href="{}"/></info></style>"""


class Article:
    def __init__(self, folder):
        self.folder = folder
        self.write("refs.bib", BIB)
        self.write("text.csl", PROBE_STYLE.format(kind="in-text", layout='prefix="(" suffix=")"'))
        self.write("note.csl", PROBE_STYLE.format(kind="note", layout='suffix="."'))

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return path

    def run(self, text, meta="", *args, to="plain", env=None):
        bibliography = (
            "" if "bibliography:" in meta.replace("-bibliography:", "") else "bibliography: refs.bib\n"
        )
        self.write("doc.md", f"---\n{bibliography}{meta}\n---\n\n{text}\n")
        return pandoc("doc.md", "--wrap=none", f"--to={to}", *args, cwd=self.folder, env=env)

    def build(self, text, meta="", *args, to="plain", env=None):
        done = self.run(text, meta, *args, to=to, env=env)
        assert done.returncode == 0, done.stderr
        return done.stdout.replace("\u00a0", " ")

    def paragraphs(self, text, meta="", *args, to="plain"):
        return [line for line in self.build(text, meta, *args, to=to).splitlines() if line]

    def refusal(self, text, meta="", env=None):
        """The one line with which the build stops. Pandoc adds two of its own."""
        done = self.run(text, meta, env=env)
        assert done.returncode != 0
        assert done.stdout == ""
        ours, *theirs = done.stderr.splitlines()
        assert theirs[0].startswith("Error running filter"), done.stderr
        return ours
