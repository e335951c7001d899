-- Helps with a dark or garbled display, and prints the vfd.open line to use.
--
--   vfdlua --model MODEL --port PORT probe.lua          a test pattern, read-backs, open points
--   vfdlua --model MODEL --port PORT probe.lua bauds    first finds the baud rate
--
-- Answer y or n; Enter alone skips a question. Nothing is stored in the module.
local vfd = require "vfd"

local found = {} -- Options of vfd.open that the answers have settled.

---@param question string
---@return boolean? yes Nil if there is no answer.
local function ask(question)
  io.write(question, " [y/n] "):flush()
  local answer = io.read "l"
  if not answer then
    print "(no answer)"
  end
  return ({ y = true, n = false })[(answer or ""):lower():match "%a"]
end

---A frame on the outermost dots, the model and baud rate, and a chequerboard.
---@param d vfd.Display
local function show_pattern(d)
  local c, half = d.canvas, d.height // 2
  c:clear()
  c:box(0, 0, d.width, d.height)
  local font = vfd.font.get(d.height >= 32 and d.width >= 128 and "small" or "mini")
  local text, split = d.model .. "\n" .. d.baud .. " baud", d.width - d.width // 5
  c:text(3, half - font.height, text, { font = font, width = split - 4, ellipsis = true })
  c:shade(split, 2, d.width // 5 - 2, d.height - 4, 0.5)
  return d:flush()
end

-- What each family can report: a name, a command of d.cmd, and its argument.
local readings = {
  ["7806"] = { { "cursor address", "read_cursor_position" } },
  k610 = { { "checksum", "checksum" }, { "checksum again (94 is right)", "checksum" } },
  ["3900b"] = {
    { "product", "status", "product" },
    { "firmware", "status", "firmware_version" },
    { "width", "status", "width" },
    { "height", "status", "height" },
    { "baud code (switch 48)", "read_switch", 48 },
    { "packet ACK (switch 51)", "read_switch", 51 },
  },
}

---@param d vfd.Display
local function read_back(d)
  for _, reading in ipairs(readings[d.family]) do
    local name, command = reading[1], reading[2]
    if not d.cmd:has(command) then
      return print "This connection carries no replies."
    end
    local value, message = d.cmd[command](d.cmd, table.unpack(reading, 3))
    if not value then
      return print(message .. "\nReplies are optional: the canvas works without them.")
    end
    print(("  %s: %s"):format(name, (tostring(value):gsub("[^ -~]", "?"))))
  end
end

-- Each point sends its bytes to a display that shows the pattern, and asks what happened. `yes` and
-- `no` are the options that follow, and <x> is column 0, which takes two bytes on a wide 7806.
-- docs/open-points.md has these and more.
local points = {
  ["7806"] = {
    {
      send = "\x0F\x01\x0F\xF2B\x0F\xF0<x>\x0FA",
      ask = "Is there an A at the left, on the second line?",
      yes = { data_0f = "raw" },
    },
    {
      unless = "data_0f",
      send = "\x0F\x01\x0F\xF2B\x0F\xF0<x>\x0F\x0FA",
      ask = "Is there now an A at the left, on the second line?",
      yes = { data_0f = "doubled" },
    },
    -- Either reading also lets the canvas send FE and FF bare.
    { confirms = "data_0f", send = "\x0F\x01\xFF", ask = "Is there one solid block?" },
    {
      send = "\x0F\x30\x02",
      ask = "Is the pattern still there, only dimmer?",
      no = { repair = false },
    },
  },
  k610 = {
    { send = "\x19\x11\x00\x07\x20\x07\x10\x00\x07A", ask = "Is the line under the A whole?" },
    { send = "\x19\x1A\x80\x10\x00\x00\x18\x01\xFF\x18\x01\xFF", ask = "Is a bar 2 dots wide?" },
  },
  ["3900b"] = {
    {
      send = "\x0C\x1F\x28\x64\x21\x03\x00\x03\x00\x08\x00\x08\x00\x01" .. ("\xFF"):rep(8),
      ask = "Is there one solid square and nothing else?",
      no = { module_memory = false },
    },
  },
}

---@return vfd.Display
local function open_with_pattern()
  local d = assert(vfd.open { baud = found.baud })
  assert(show_pattern(d))
  return d
end

local function find_baud()
  print "At a wrong baud rate a K610 may take bytes for EEPROM writes: lock it in its own menu."
  -- A port that leads nowhere opens at any baud rate, and tells which model was asked for.
  local nowhere <close> = assert(vfd.open { port = { write = function() end, paced = false } })
  for _, baud in ipairs(vfd.model(nowhere.model).bauds) do
    local d <close>, problem = vfd.open { baud = baud }
    if not (d and show_pattern(d)) then
      print(problem or ("No success at %d baud."):format(baud))
    elseif ask(("Does it show '%d baud'?"):format(baud)) then
      found.baud = baud
      return
    end
  end
end

---@param family vfd.Family
local function walk_points(family)
  for _, point in ipairs(points[family]) do
    if found[point.unless] == nil and (not point.confirms or found[point.confirms]) then
      local d <close> = open_with_pattern()
      assert(d:raw((point.send:gsub("<x>", d.width > 256 and "\0\0" or "\0"))))
      local yes = ask(point.ask)
      if point.confirms and not yes then
        found[point.confirms] = nil
      end
      for option, value in pairs(yes and point.yes or yes == false and point.no or {}) do
        found[option] = value
      end
    end
  end
end

---@param d vfd.Display
local function print_open_line(d)
  local line = ("model = %q, port = %q, baud = %d"):format(d.model, d.port, d.baud)
  found.parity = d.parity ~= "none" and d.parity or nil
  found.packet, found.buffer = d.packet or nil, d.buffer and not d.packet or nil
  found.address = d.address > 0 and d.address or nil
  for option in ("parity buffer packet address data_0f repair module_memory"):gmatch "%S+" do
    line = line .. (found[option] == nil and "" or (", %s = %q"):format(option, found[option]))
  end
  print("\nUse this, with any other options that you gave by --set:\n  vfd.open { " .. line .. " }")
end

if arg[1] == "bauds" then
  find_baud()
elseif arg[1] then
  io.stderr:write "usage: probe.lua [bauds]\n"
  os.exit(2)
end

local d = open_with_pattern()
local seen = ask "Is there a whole frame around the model's name and a chequerboard?"
read_back(d)
d:close()
if seen then
  walk_points(d.family)
elseif seen == false then
  print [[
Dark: check 5 V and ground, host TXD to module RXD, and the module's interface jumpers or menu.
Garbled: run `probe.lua bauds`; check the model, the parity, and TTL against RS-232 levels.]]
end
local last <close> = open_with_pattern()
print_open_line(last)
