-- What the specs of apps, keys and settings share.
require "vfd"
local core = require "vfd.core"
local pty = require "pty"

local support = {}

support.K610, support.GU7806, support.GU3900B =
  "GU256x32D-K610A8", "GU140x32F-7806A", "GU256x64C-3900B"
support.FAMILIES = { support.K610, support.GU7806, support.GU3900B }

local function on_close(value, action)
  return setmetatable(value, { __close = action })
end

-- A list of what the library reports until it is closed.
function support.reports()
  local list, old = {}, core.on_log
  function core.on_log(text)
    list[#list + 1] = text
  end
  return on_close(list, function()
    core.on_log = old
  end)
end

function support.virtual_time()
  local was_virtual = core.virtual_time(true)
  return on_close({}, function()
    core.virtual_time(was_virtual)
  end)
end

-- A screen that shows the text, or what the function returns.
function support.text(text)
  return function(c)
    c:text(0, 0, type(text) == "function" and text() or text)
  end
end

-- A list that gets "key" for each press, and "key:type" for other events.
function support.record_keys(app)
  local list = {}
  app:on_key(function(event)
    list[#list + 1] = event.type == "press" and event.key or event.key .. ":" .. event.type
  end, { all_keys = true })
  return list
end

-- A port in front of an emulator, which fails while `wire.cut` is set.
function support.wire_to(emulator)
  local wire = { writes = 0 }
  function wire.write(_, bytes)
    wire.writes = wire.writes + 1
    if wire.cut then
      return nil, "the cable is out"
    end
    emulator:feed(bytes)
    return true
  end
  return wire
end

-- Returns the message of the error, which must point at a line of a spec.
function support.refusal(action)
  local succeeded, message = pcall(action)
  assert(not succeeded, "there was no error")
  return message:match "^[^:]*_spec%.lua:%d+: (.*)" or error("not at the caller: " .. message, 2)
end

function support.write(path, bytes)
  local file <close> = assert(io.open(path, "wb"))
  assert(file:write(bytes))
  return path
end

function support.read(path)
  local file <close> = io.open(path, "rb")
  return file and file:read "a"
end

function support.utf16(text, order)
  return (
    text:gsub(utf8.charpattern, function(character)
      return (order .. "I2"):pack(utf8.codepoint(character))
    end)
  )
end

-- Whether the process is there, as a zombie or alive.
function support.exists(pid)
  return support.read("/proc/" .. pid .. "/stat") ~= nil
end

-- Runs Lua source in the stock interpreter. `options` are those of pty.spawn.
function support.spawn_lua(source, options)
  return pty.spawn({ arg[-1] or "lua5.4", "-e", source }, options)
end

return support
