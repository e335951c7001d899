.PHONY: bench-limits
bench-limits: $(BUILD)/vfd.so
	ulimit -v 1048576 && $(SPEC_ENV) $(LUA) spec/bench/limits.lua
