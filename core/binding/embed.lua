-- Writes the C table of embedded.h: lua embed.lua TABLE_NAME PREFIX_TO_DROP FILE...
local name, prefix = arg[1], arg[2]
local rows = {}
print('#include "binding/embedded.h"')
for i = 3, #arg do
  local file <close> = assert(io.open(arg[i], "rb"))
  local source = file:read("a")
  local numbers = source:gsub(".", function(character)
    return character:byte() .. (character == "\n" and ",\n" or ",")
  end)
  print(("static const unsigned char file%d[] = {\n%s0};"):format(i, numbers))
  rows[#rows + 1] = ('{"%s", file%d, %d},\n'):format(arg[i]:sub(#prefix + 1), i, #source)
end
print(("const vfd_embedded_file %s[] = {\n%s{0}};"):format(name, table.concat(rows)))
