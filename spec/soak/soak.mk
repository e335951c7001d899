# make soak SOAK='FRAMES FAULTS SEED'
.PHONY: soak
soak: test-programs
	$(SPEC_ENV) $(LUA) spec/soak/soak.lua $(SOAK)
