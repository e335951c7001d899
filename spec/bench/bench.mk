# docs/performance.md explains the figures. `make bench PARTS=workloads` runs one part.
.PHONY: bench
bench: test-programs
	@$(SPEC_ENV) $(LUA) spec/bench/run.lua $(PARTS)
