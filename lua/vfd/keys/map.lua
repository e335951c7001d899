-- The saved key map. It is a settings file with another heading.
local check = require "vfd.check"
local config = require "vfd.settings.config"
local file = require "vfd.settings.file"
local source = require "vfd.keys.source"

local KIND = "vfd-keys"

---@class vfd.KeyMap
---@field scan? table<integer, string> Names by the K610's scan code.
---@field pins? table<integer, string> Names by I/O pin.
---@field active? "low"|"high" The level of a pressed button.
---@field devices? string[] Paths of Linux input devices.
---@field input? table<integer, string> Names by their key code.

-- The parts of a map that are tables. Each entry is a line of its own: `scan.03 = "up"`.
local PARTS = {
  scan = { prefix = "scan", base = 16, spelling = "%02X", what = "scan code", highest = 0xFF },
  pins = { prefix = "pin", base = 10, spelling = "%d", what = "pin", highest = 11 },
  input = { prefix = "input", base = 10, spelling = "%d", what = "key code", highest = 0x2FF },
  devices = { prefix = "device", base = 10, spelling = "%d", what = "device", highest = 64 },
}
local ACTIVE = check.word("low", "high")

local map = {}

-- Nothing for a name that is not ours, which a later version may have written.
local function parse_name(name)
  local prefix, digits = name:match("^(%a+)%.(%x+)$")
  for field, part in pairs(PARTS) do
    if prefix == part.prefix then
      return field, #digits <= 8 and tonumber(digits, part.base) or -1
    end
  end
end

local function resolve(path)
  path = config.keymap(check.optional(check.name)(path, "path"))
  if not path then
    return nil, "there is no folder for the key map; set VFD_KEYMAP or VFD_CONFIG_DIR", "not_found"
  end
  return path
end

local function add_entry(result, name, value)
  local field, code = parse_name(name)
  if name == "active" then
    result.active = value
    return ACTIVE.test(value) or nil, "active must be " .. ACTIVE.expected
  elseif not field then
    return true
  elseif code < 0 or code > PARTS[field].highest then
    return nil, ("%s is not a %s"):format(name, PARTS[field].what)
  end
  result[field][code] = value
  return check.name.test(value) or nil, name .. " must be a string in quotes"
end

local function in_order(numbered)
  local list = {}
  for number = 0, PARTS.devices.highest do
    list[#list + 1] = numbered[number]
  end
  return list
end

---@param values table<string, vfd.Setting>
---@return vfd.KeyMap?, string?
function map.from_values(values)
  local result = { scan = {}, pins = {}, input = {}, devices = {} }
  for _, name in ipairs(check.names(values)) do
    local added, problem = add_entry(result, name, values[name])
    if not added then
      return nil, problem
    end
  end
  result.devices = in_order(result.devices)
  return result
end

---@param path string?
---@return vfd.KeyMap?, string?, string?
function map.load(path)
  local document, message, code
  path, message, code = resolve(path)
  if path then
    document, message, code = file.read(path, KIND)
  end
  if not document then
    return nil, message, code
  end
  local result, problem = map.from_values(document.values)
  if not result then
    return nil, check.mask(("%s: %s"):format(path, problem)), "bad_data"
  end
  return result
end

---@param parts vfd.KeyMap
---@param path string?
---@return true?, string?, string?
function map.save(parts, path)
  local kinds = { active = ACTIVE }
  for field in pairs(PARTS) do
    kinds[field] = check.table
  end
  parts = check.options(check.table(parts, "map"), kinds)
  local entries = { active = parts.active }
  for field, part in pairs(PARTS) do
    for code, name in pairs(source.check_names(parts[field] or {}, part.what, part.highest)) do
      entries[part.prefix .. "." .. part.spelling:format(code)] = name
    end
  end

  local resolved, message, code = resolve(path)
  if not resolved then
    return nil, message, code
  end
  return file.update(resolved, KIND, function(document)
    for name in pairs(document.values) do
      if parts[parse_name(name)] and not entries[name] then
        document:set(name, nil)
      end
    end
    for _, name in ipairs(check.names(entries)) do
      document:set(name, entries[name])
    end
  end)
end

return map
