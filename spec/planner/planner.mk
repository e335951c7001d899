# The Lua module `planning` gives the specs the planner alone, without a display around it.
test-programs: $(BUILD)/spec/planning.so

$(BUILD)/spec/planning.so: spec/planner/planning.c $(CORE_OBJECTS)
	@mkdir -p $(@D)
	$(COMPILE) $(LDFLAGS) -fvisibility=default -shared $^ $(VFD_LIBS) $(LDLIBS) -o $@
