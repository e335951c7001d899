-- The sources of keys and data that an app listens to.
local core = require "vfd.core"

local sources = {}

---@class vfd.app.Source
---@field poll fun(self: vfd.app.Source, buttons: vfd.app.Buttons, log: vfd.Log) Never blocks.
---@field close fun(self: vfd.app.Source) Sets `closed`.
---@field closed boolean?
---@field fd integer? It wants to be polled when this is readable,
---@field due number? and at this time.
---@field display vfd.Display? It takes that display's reports.
---@field device any Two sources of one device would steal from each other, so the later one wins.
---@field debounce number?
---@field pace table? Set while data may come that virtual time must not race past.

---@param state vfd.app.State
---@param device any
---@return vfd.app.Source?
function sources.find(state, device)
  for _, entry in ipairs(state.sources) do
    if device and entry.source.device == device and not entry.source.closed then
      return entry.source
    end
  end
end

---@param state vfd.app.State
---@param source vfd.app.Source
---@return vfd.Handle
function sources.add(state, source)
  local rival = sources.find(state, source.device)
  if rival ~= source then
    if rival then
      rival:close()
    end
    local buttons = require("vfd.app.buttons").new(state, source.debounce)
    table.insert(state.sources, { source = source, buttons = buttons })
  end
  return {
    cancel = function()
      source:close()
    end,
  }
end

---@param state vfd.app.State
---@param reports_only boolean? Polls just the sources that are fed by a step of the link.
function sources.poll(state, reports_only)
  local entries = state.sources
  for place = 1, #entries do
    local source = entries[place].source
    if not source.closed and (source.display or not reports_only) then
      source:poll(entries[place].buttons, state.log)
    end
  end
  for place = #entries, 1, -1 do
    if entries[place].source.closed then
      table.remove(entries, place).buttons:release_all(core.now())
    end
  end
end

---@param state vfd.app.State
function sources.close(state)
  for _, entry in ipairs(state.sources) do
    entry.source:close()
  end
end

return sources
