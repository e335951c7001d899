.PHONY: font-specimen
font-specimen: $(BUILD)/vfdlua
	$(BUILD)/vfdlua --model GU256x128E-3900B --snapshot docs/fonts.png docs/fonts.lua
