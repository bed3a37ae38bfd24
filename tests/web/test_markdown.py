import pytest

from envelope.web.markdown import as_html


@pytest.mark.parametrize(
    ("text", "html"),
    [
        ("**a** *b*\nc", "<p><strong>a</strong> <em>b</em><br>\nc</p>\n"),
        ("# Title", "<h4>Title</h4>\n"),
        ("1. a\n2. b", "<ol>\n<li>a</li>\n<li>b</li>\n</ol>\n"),
        ("15. 12. 2026 byla prohlídka.", "<p>15. 12. 2026 byla prohlídka.</p>\n"),
        ("1. 1. 2027\r\n\r\n1. ledna", "<p>1. 1. 2027</p>\n<p>1. ledna</p>\n"),
        ("2. NP\n\n3. NP", "<p>2. NP</p>\n<p>3. NP</p>\n"),
        ("- 2. NP\n- 5. 6. 2026", "<ul>\n<li>2. NP</li>\n<li>5. 6. 2026</li>\n</ul>\n"),
        ("1. 5. 2026\n2. 6. 2026", "<ol>\n<li>5. 2026</li>\n<li>6. 2026</li>\n</ol>\n"),
        ("+ 5 %", "<p>+ 5 %</p>\n"),
        ("W/m²*K, Q=U*A*(a-b)*2", "<p>W/m²*K, Q=U*A*(a-b)*2</p>\n"),
        ("<script>x</script> &amp;", "<p>&lt;script&gt;x&lt;/script&gt; &amp;amp;</p>\n"),
        ("![a](b.png) [c](d)", "<p>![a](b.png) [c](d)</p>\n"),
        ("U_N_20 and 2 * 3 * 4", "<p>U_N_20 and 2 * 3 * 4</p>\n"),
        ("60*40*2 mm", "<p>60*40*2 mm</p>\n"),
        (None, ""),
    ],
)
def test_only_the_simple_marks_count(text, html):
    assert as_html(text) == html


@pytest.mark.parametrize(
    "text", ["- " * 300 + "kept", "".join("  " * depth + "- a\n" for depth in range(70)) + "  " * 70 + "- kept"]
)
def test_no_depth_of_lists_loses_text(text):
    assert "kept" in as_html(text)


@pytest.mark.parametrize(
    ("text", "html"),
    [
        ("(a)_{i} a (b)_{<e>}, m^{2}", "<p>(a)<sub>i</sub> a (b)<sub>&lt;e&gt;</sub>, m<sup>2</sup></p>\n"),
        ("R_si a R_se\n- 15 °C", "<p>R_si a R_se<br>\n- 15 °C</p>\n"),
        ("[a](https://example.com) d [m](viz)", '<p><a href="https://example.com">a</a> d [m](viz)</p>\n'),
        ("[a](javascript:alert(1))", "<p>[a](javascript:alert(1))</p>\n"),
        ("|a|b|\n|:-:|-:|", '<table>\n<thead>\n<tr>\n<th>a</th>\n<th class="num">b</th>\n</tr>\n</thead>\n</table>\n'),
    ],
)
def test_a_teachers_text_also_takes_scripts_links_and_tables(text, html):
    assert as_html(text, teaching=True) == html
