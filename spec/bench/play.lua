-- Shows frames on an emulator through the public interface, under virtual time.
local vfd = require "vfd"

--- `setup` is for vfd.emulator. Returns, for all frames but the first, the `bytes`, the
--- `link_time`, and lists of each frame's `lengths` and `plan_times`.
return function(setup, frames)
  local emulator = vfd.emulator(setup)
  local d <close> = assert(vfd.open { port = emulator })
  local result, first, began = { lengths = {}, plan_times = {} }, nil, nil
  for n, frame in ipairs(frames) do
    local before = d:stats()
    d.canvas:image(0, 0, frame, { opaque = true })
    assert(d:flush())
    assert(emulator:picture():equals(frame), "the glass is wrong")
    local after = d:stats()
    if n == 1 then
      first, began = after, vfd.now()
    else
      result.lengths[n - 1] = after.bytes - before.bytes
      result.plan_times[n - 1] = after.plan_time - before.plan_time
    end
  end
  result.bytes, result.link_time = d:stats().bytes - first.bytes, vfd.now() - began
  assert(emulator:stats().overruns == 0, "the module was overrun")
  assert(#emulator:warnings() == 0, emulator:warnings()[1])
  return result
end
