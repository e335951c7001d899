# The reference page and the editor annotations of each family's commands.
.PHONY: docs-commands
GENERATED_ROOT ?= .

docs-commands: $(BUILD)/vfd.so
	@mkdir -p $(GENERATED_ROOT)/docs $(GENERATED_ROOT)/lua/types
	$(SPEC_ENV) $(LUA) core/command/tools/pages.lua $(GENERATED_ROOT)
