-- Calls the script's handlers, so that an error in one is reported and the app goes on.
local check = require "vfd.check"

local guard = {}

local function is_interruption(problem)
  return type(problem) == "string"
    and (problem:sub(-#"interrupted!") == "interrupted!" or problem:find("interrupted!\nstack t"))
end

---Reports a handler's error, unless it is the one that a signal raises: that goes on its way.
---@param state vfd.app.State
---@param problem any
---@param traceback string
function guard.report(state, problem, traceback)
  local printable, message = pcall(tostring, problem)
  if is_interruption(message) then -- It may also have come just now, inside the pcall.
    error(message, 0)
  end
  message = (printable and message or "an error that cannot be printed") .. check.trim(traceback)
  local on_error = state.options.on_error
  if on_error and not state.in_on_error then
    state.in_on_error = true
    guard.call(state, on_error, message, state.app)
    state.in_on_error = false
  else
    state.log:report(traceback, message)
  end
end

-- The loop's own calls are left off: they say nothing, and would make one fault look like several.
local function capture(problem)
  local traceback = debug.traceback("", 2)
  traceback = traceback:match("^(.*)\n[^\n]*xpcall'\n[^\n]*guard%.lua") or traceback
  return { problem = problem, traceback = traceback }
end

---Returns the handler's first result, or nil if it failed.
---@param state vfd.app.State
---@param handler function
---@param ... any
---@return any
function guard.call(state, handler, ...)
  local succeeded, result = xpcall(handler, capture, ...)
  if succeeded then
    return result
  elseif type(result) == "table" then
    guard.report(state, result.problem, result.traceback)
  else -- Lua does not call `capture` when memory runs out.
    guard.report(state, result, "")
  end
end

---Calls a handler that may have changed what the screen shows. A handler that is nil is skipped.
---@param state vfd.app.State
---@param handler function?
---@param ... any
---@return any
function guard.handle(state, handler, ...)
  if handler then
    state.changed = true
    return guard.call(state, handler, ...)
  end
end

return guard
