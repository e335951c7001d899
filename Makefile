BUILD ?= build
LUA ?= lua5.4
CFLAGS ?= -O2 -g

PACKAGES := libserialport libutf8proc libpng libjpeg freetype2
VFD_CPPFLAGS := -D_GNU_SOURCE -Icore -DVFD_HAVE_PNG -DVFD_HAVE_GIF -DVFD_HAVE_JPEG \
  -DVFD_HAVE_FREETYPE $(patsubst -I%,-isystem %,$(shell pkg-config --cflags lua5.4 $(PACKAGES)))
VFD_CFLAGS := -std=c11 -Wall -Wextra -fPIC -fvisibility=hidden
VFD_LIBS := $(shell pkg-config --libs $(PACKAGES)) -lgif -lm

CORE_SOURCES := $(shell find core -name '*.c' -not -path 'core/host/*' -not -path '*/tools/*' | sort)
CORE_OBJECTS := $(CORE_SOURCES:%.c=$(BUILD)/%.o) $(BUILD)/modules.o
LUA_SOURCES := $(shell find lua/vfd -name '*.lua' | sort)
SPEC_HELPERS := $(patsubst spec/helpers/%.c,$(BUILD)/spec/%.so,$(wildcard spec/helpers/*.c))
COMPILE = $(CC) $(VFD_CPPFLAGS) $(CPPFLAGS) $(VFD_CFLAGS) $(CFLAGS)
SPECS ?= spec

.PHONY: all test clean
all: $(BUILD)/vfd.so

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(COMPILE) -MMD -MP -c $< -o $@

$(BUILD)/modules.c: core/binding/embed.lua $(LUA_SOURCES)
	@mkdir -p $(@D)
	$(LUA) $< vfd_embedded_modules lua/ $(LUA_SOURCES) > $@

$(BUILD)/modules.o: $(BUILD)/modules.c
	$(COMPILE) -c $< -o $@

$(BUILD)/vfd.so: $(CORE_OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -shared $^ $(VFD_LIBS) $(LDLIBS) -o $@

$(BUILD)/spec/%.so: spec/helpers/%.c
	@mkdir -p $(@D)
	$(COMPILE) -fvisibility=default -shared $< -o $@

test: all $(SPEC_HELPERS)
	VFD_BUILD='$(abspath $(BUILD))' LUA_PATH_5_4='./?.lua;;' \
	  LUA_CPATH_5_4='$(abspath $(BUILD))/?.so;$(abspath $(BUILD))/spec/?.so;;' \
	  $(LUA) "$$(command -v busted)" --no-auto-insulate $(SPECS)

clean:
	rm -rf $(BUILD)

-include $(CORE_OBJECTS:.o=.d)
-include $(wildcard spec/*/*.mk docs/*.mk core/*/*.mk)
