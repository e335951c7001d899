# make soak SOAK='FRAMES FAULTS SEED'
.PHONY: soak
soak: test-programs $(BUILD)/spec/heap.so
	$(SPEC_ENV) $(LUA) spec/soak/soak.lua $(SOAK)

$(BUILD)/spec/heap.so: spec/soak/heap.c $(CONFIG) | required-packages
	@mkdir -p $(@D)
	$(COMPILE) $(LDFLAGS) -fvisibility=default -shared $< -o $@
