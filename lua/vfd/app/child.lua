-- app:spawn: the lines that a child process prints.
local Feed = require "vfd.app.feed"
local Lines = require "vfd.app.lines"
local check = require "vfd.check"
local core = require "vfd.core"
local guard = require "vfd.app.guard"
local sources = require "vfd.app.sources"

local MOST_ARGUMENTS = 4096
-- A child's output ends a moment before the child does. One that stays is looked at now and then.
local EXIT_MOMENT = 0.02
local LINGER_PERIOD = 0.25

---@class vfd.SpawnOptions
---@field restart? number Starts it again this many seconds after it has ended.
---@field stderr? "keep"|"drop"|"merge" "merge" gives its lines to the handler too.
---@field encoding? string
---@field on_end? fun(succeeded: boolean, how: "exit"|"signal", number: integer, app: vfd.App)

local OPTIONS = {
  restart = check.number(0.01, 1e9),
  stderr = check.word("keep", "drop", "merge"),
  encoding = Lines.ENCODING,
  on_end = check.func,
}

local child = {}

local function arguments_of(command)
  if type(command) ~= "table" or #command == 0 or #command > MOST_ARGUMENTS then
    local expected = ("a list of a program and up to %d arguments"):format(MOST_ARGUMENTS - 1)
    check.refuse("command", expected, command)
  end
  local arguments = {}
  for i = 1, #command do
    local argument = command[i]
    arguments[i] = math.type(argument) and tostring(argument) or check.name(argument, "item " .. i)
  end
  return arguments
end

---@param state vfd.app.State
---@param command string[]
---@param handler fun(line: string, app: vfd.App)?
---@param options vfd.SpawnOptions?
---@return vfd.Handle?, string?, string?
function child.start(state, command, handler, options)
  local arguments = arguments_of(command)
  check.optional(check.func)(handler, "handler")
  options = check.options(options, OPTIONS, { stderr = "keep" })
  local feed

  local function later(seconds, action)
    state.timers:after(seconds, function()
      if not feed.closed then
        action()
      end
    end)
  end

  local function spawn()
    local stream, message, code = core.spawn(options.stderr, table.unpack(arguments))
    feed:attach(stream)
    return stream, message, code
  end

  local function restart()
    local stream, message = spawn()
    if not stream then
      state.log:report(message, message)
      later(options.restart, restart)
    end
  end

  local function reap(patience)
    local how, number = feed.stream:reap(patience or 0)
    if not how then
      return later(LINGER_PERIOD, reap)
    end
    feed:attach(nil)
    if options.restart then
      later(options.restart, restart)
    else
      feed:close()
    end
    guard.handle(state, options.on_end, how == "exit" and number == 0, how, number, state.app)
  end

  feed = Feed.new(state, arguments[1], handler, options.encoding, function()
    reap(EXIT_MOMENT)
  end)
  local stream, message, code = spawn()
  if not stream then
    return nil, message, code
  end
  return sources.add(state, feed)
end

return child
