import pytest

from bib.reading import shown
from wellcited.bib.latex.latex_reader import to_plain, to_rich, to_verbatim
from wellcited.core.richtext import Span


@pytest.mark.parametrize(
    ("typed", "text"),
    [
        (r"{\"u} \"{u} \"u {\"{U}} \c c \c{C} \v S \'{\i} \'\i{}", "ü ü ü Ü ç Ç Š í í"),
        (r"Nguy\~{\^e}n \u\k{a} Bj\o rn Gro\ss{} \t{ts}", "Nguyễn ą̆ Bjørn Groß t͡s"),
        ("e\u0301te\u0301", "été"),
        (r"a--b---c -{}- d~e \& \% \_ \$ 50% R&D", "a–b—c -- d\xa0e & % _ $ 50% R&D"),
        ("two\r\n   lines, jo%\n ined, 5%\n kept", "two lines, joined, 5% kept"),
        (r"\textendash{} \CYRA\textcent \LaTeX\ \~{}x", "– А¢LaTeX ~x"),
        (r"\acme{kept} \acme[a]{too} \ApJ here {\smaller small}", "kept too ApJ here small"),
        (r"\textcolor{red}{A} \foreignlanguage{german}{B} \noopsort{z}C\hspace{0pt}D", "A B CD"),
        (r"\input{secret}", "secret"),
        (r"From $5 to $10, or $ alone", "From $5 to $10, or $ alone"),
        (r"A \&amp; B &#233; &nope; zero" + "\u200bwidth", "A & B é &nope; zerowidth"),
        ("l'eau, the '90s, dogs'", "l’eau, the ’90s, dogs’"),
        ("open { and } closed } \\", "open and closed"),
        (r"\mkbibparens{a} \MakeUppercase{b} \symbol{126}", "(a) B ~"),
    ],
)
def test_plain_text(typed, text):
    assert to_plain(typed) == text


@pytest.mark.parametrize(
    ("typed", "rich"),
    [
        (r"\emph{a \textbf{b}} {\em c} {\sc d}", "<italic>a <bold>b</></> <italic>c</> <small-caps>d</>"),
        (r"H\textsubscript{2}O 1\ier{}", "H<subscript>2</>O 1<superscript>er</>"),
        (r"``a `b' isn't'' \enquote{c} “d”", "<quoted>a <quoted>b</> isn’t</> <quoted>c</> <quoted>d</>"),
        (r"\texttt{a\_b} \verb|{c}|", "<code>a_b</> <code>{c}</>"),
        ("<i>text</i>, vector<T>", "<italic>text</>, vector<T>"),
    ],
)
def test_formatting(typed, rich):
    assert shown(to_rich(typed)) == rich


@pytest.mark.parametrize("typed", [r"$\alpha_{1}$", r"\(\alpha_{1}\)", r"\ensuremath{\alpha_{1}}"])
def test_a_formula_is_an_atom_with_stand_in_text(typed):
    assert to_rich(typed) == [Span("math", ["α_1"], r"\alpha_{1}")]


def test_links_keep_their_address_verbatim():
    assert to_rich(r"\href{http://x.org/~a\_b}{A}") == [Span("link", ["A"], "http://x.org/~a_b")]
    assert to_rich(r"\url{http://x.org/a--b%20}") == [
        Span("link", ["http://x.org/a--b%20"], "http://x.org/a--b%20")
    ]


@pytest.mark.parametrize("typed", ["a_b~c%20", r"a\_b\~{}c\%20", r"\url{a{\_}b~c%20}", "{a_b~c%20}"])
def test_verbatim_fields_lose_only_their_escapes(typed):
    assert to_verbatim(typed) == "a_b~c%20"


def test_commands_nested_without_braces_do_not_overflow_the_stack():
    assert "end" in to_plain("\\em " * 5000 + "end")
