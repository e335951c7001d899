# The tables of the built-in fonts are committed, so only someone who changes a glyph needs this.
MISC_FIXED ?= /usr/share/fonts/X11/misc
FONTS_OUTPUT ?= core/canvas/fonts

.PHONY: fonts
fonts:
	$(LUA) core/canvas/tools/make_fonts.lua core/canvas/tools '$(MISC_FIXED)' '$(FONTS_OUTPUT)'
