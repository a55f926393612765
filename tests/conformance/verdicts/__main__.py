from conformance.verdicts import BIBER_TYPES, BIBTEX_TYPES, FOLDER, ask_biber, ask_bibtex, survey

for tool, ask, types in (("bibtex", ask_bibtex, BIBTEX_TYPES), ("biber", ask_biber, BIBER_TYPES)):
    (FOLDER / f"{tool}.txt").write_text("".join(f"{line}\n" for line in survey(ask, types)), encoding="utf-8")
