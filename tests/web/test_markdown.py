import pytest

from envelope.web.markdown import as_html


@pytest.mark.parametrize(
    ("text", "html"),
    [
        ("**a** *b*\nc", "<p><strong>a</strong> <em>b</em><br>\nc</p>\n"),
        ("# Title", "<h4>Title</h4>\n"),
        ("3. a\n4. b", '<ol start="3">\n<li>a</li>\n<li>b</li>\n</ol>\n'),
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
