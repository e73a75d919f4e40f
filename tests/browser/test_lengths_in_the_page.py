"""Edge lengths, from the gallery's map to an edit in Draw."""

from playwright.sync_api import expect


def test_an_edited_length_moves_the_centre_by_length(notebook):
    book = notebook('explorer = hx.Explorer.example("map")\nexplorer')
    explorer = book.explorer()
    explorer.press("Last step")
    expect(explorer.root).to_contain_text("33% more")
    explorer.press("See the landscape by length")
    explorer.says("can get stuck")
    explorer.press("Explore", "By edges")
    explorer.says("never gets stuck")
    explorer.press("By length", "Draw")
    expect(explorer.root.get_by_label("Edge list")).to_be_visible()
    explorer.ready()
    mill, kiln = (explorer.vertices()[name] for name in ("Mill", "Kiln"))
    explorer.click(((mill["x"] + kiln["x"]) / 2, (mill["y"] + kiln["y"]) / 2))
    expect(explorer.root.get_by_label("Length", exact=True)).to_have_value("2")
    explorer.enter("Length", "20")
    explorer.says("least eccentricity is 11")
    assert "Mill Kiln 20" in explorer.root.get_by_label("Edge list").input_value()
