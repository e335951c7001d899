-- Objects with checked properties: the ground of every widget and menu item.
--
-- An object is an empty table in front of its values, so that an assignment is checked as the
-- constructor's table is. What the library itself keeps about an object is in `object.state`.
local check = require "vfd.check"

---@alias vfd.ui.Text string|number|fun(app: vfd.App): (string|number)?

---@class (private) vfd.ui.Object
---@field refresh? number|false Seconds between readings of the properties that are functions.
---@field protected state table
---@field protected kinds table<any, vfd.check.Kind>
---@field protected defaults table<string, any>
---@field protected positional string[]
local Object = { kinds = {}, defaults = { refresh = 0.5 }, positional = {} }
Object.__index = Object

local class = { Object = Object }

local never = check.kind("false", function(value)
  return value == false
end)
Object.kinds.refresh = check.either(check.period, never)

class.text = check.kind("a string or a number", function(value)
  return type(value) == "string" or type(value) == "number"
end)

-- Readings from sensors may be NaN or infinite; such a value is drawn as missing, not refused.
class.reading = check.kind("a number", function(value)
  return type(value) == "number"
end)

---The kind, or a function that returns it.
---@param kind vfd.check.Kind
---@return vfd.check.Kind
function class.live(kind)
  local live = check.kind(kind.expected .. ", or a function", function(value)
    return type(value) == "function" or kind.test(value)
  end)
  live.result = kind
  return live
end

---True or false. From a function, any value counts as it does in a condition.
class.condition = class.live(check.boolean)
class.condition.result = check.any

local function merged(inherited, own)
  local all = {}
  for _, source in ipairs({ inherited, own }) do
    for name, value in pairs(source) do
      all[name] = value
    end
  end
  return all
end

---Makes a class. `positional` names the properties that may be given first without a name; `rest`
---is the kind of the further items, which `init` receives as a list, or which become the property
---that `gathers` names.
---@param description table With `kinds`, `defaults`, `positional`, `rest`, `gathers` and methods.
---@return table
function Object:extend(description)
  description.kinds = merged(self.kinds, description.kinds)
  description.defaults = merged(self.defaults, description.defaults)
  description.__index = description
  return setmetatable(description, self)
end

local function assign(object, name, value)
  if value == nil and object.kinds[name] then
    value = object.defaults[name]
  else
    check.options({ [name] = value == nil or value }, object.kinds)
  end
  getmetatable(object).__index[name] = value
end

local function split(Class, given)
  local named, rest, count = {}, {}, 0
  for name, value in next, given do
    if math.type(name) == "integer" and name > 0 then
      count = math.max(count, name)
    else
      named[name] = value
    end
  end
  local index = 1
  for _, name in ipairs(Class.positional) do
    -- Where a list follows, a leading property may be left out, as a menu's title may.
    local skipped = Class.rest and (named[name] ~= nil or not Class.kinds[name].test(given[index]))
    if not skipped then
      if given[index] ~= nil then
        named[name] = given[index]
      end
      index = index + 1
    end
  end
  for i = index, count do
    if not Class.rest then
      check.fail("item %d has no name; write it as name = value", count)
    elseif not Class.rest.test(given[i]) then
      check.refuse("item " .. i, Class.rest.expected, given[i])
    end
    rest[#rest + 1] = given[i]
  end
  if Class.gathers and #rest > 0 then
    if named[Class.gathers] ~= nil then
      check.fail("give the %s by name or as a list, not both", Class.gathers)
    end
    named[Class.gathers] = rest
  end
  return named, rest
end

---The function that users call to make an object of this class.
---@return fun(properties: any): table
function Object:constructor()
  return function(given)
    if given ~= nil and not (type(given) == "table" and getmetatable(given) == nil) then
      given = (self.positional[1] or self.rest) and { given } or check.table(given, "properties")
    end
    local named, rest = split(self, given or {})
    local values = setmetatable(check.options(named, self.kinds, self.defaults), self)
    values.state = {}
    local object = setmetatable({}, { __index = values, __newindex = assign })
    object:init(rest)
    return object
  end
end

---Called with the unnamed items once the properties are set.
---@protected
function Object:init() end

---Raises unless the property was given.
---@protected
---@param name string
function Object:need(name)
  self.kinds[name](self[name], name)
end

---A property's value now, without asking for a redraw.
---@protected
---@param name string
---@param app vfd.App
---@return any
function Object:read(name, app)
  local value = self[name]
  if type(value) ~= "function" then
    return value
  end
  local kind, result = self.kinds[name].result, value(app)
  if result == nil and kind ~= check.any then
    return self.defaults[name]
  elseif not kind.test(result) then
    -- The caller is the app loop by now, so the function's own line is the one to point at.
    local origin = debug.getinfo(value, "S")
    local message = ("%s:%d: the function for %s must return %s, not %s"):format(
      origin.short_src,
      origin.linedefined,
      name,
      kind.expected,
      check.describe(result)
    )
    error(check.mask(message), 0)
  end
  return result
end

---A property's value for drawing. Only a redraw can tell that a function's result has changed.
---@protected
---@param name string
---@param app vfd.App
---@return any
function Object:get(name, app)
  local value = self[name]
  if type(value) ~= "function" then
    return value
  elseif self.refresh then
    app:redraw(self.refresh)
  end
  return self:read(name, app)
end

return class
