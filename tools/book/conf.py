"""Sphinx's settings."""

project = html_title = "Pricing and inventory"
extensions = ["myst_nb", "sphinx.ext.githubpages", "tools.book.mathematics"]

nb_execution_mode = "off"
nb_merge_streams = True
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
suppress_warnings = ["myst.header"]  # an exercise's heading may follow the title
smartquotes = False  # answers and names are quoted as they must be typed

html_theme = "furo"
html_math_renderer = "mathml"
html_static_path = ["static"]
html_css_files = ["picture.css", "book.css", "panel.css", "work.css", "print.css"]
html_js_files = ["versions.js", "page.js", "python.js", "parts.js", "panel.js"]
html_js_files += ["work.js", "files.js", "exercise.js", "code.js"]
html_show_search_summary = False  # it would fetch each page, which fails from a disk
html_copy_source = html_show_copyright = html_use_index = False
html_theme_options = {"top_of_page_buttons": [], "navigation_with_keys": False}
html_theme_options["enable_search_shortcuts"] = False  # or a "/" typed in an editor would search
pygments_style, pygments_dark_style = "a11y-light", "a11y-dark"
