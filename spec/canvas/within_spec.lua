local pictures = require "spec.support.pictures"
local vfd = require "vfd"
local shows = pictures.shows

describe("within", function()
  local c
  before_each(function()
    c = vfd.canvas(5, 4)
  end)

  it("moves the origin, clips, and passes values both ways", function()
    local results = table.pack(c:within(1, 1, 3, 2, function(inner, ...)
      inner:fill(1, -5, 99, 99)
      return inner.width, inner.height, ...
    end, "a", nil))
    assert.same({ 3, 2, "a", n = 4 }, results)
    shows("..... ..##. ..##. .....", c)
  end)

  it("nests, and an inner box cannot draw outside the outer", function()
    c:within(1, 1, 2, 2, c.within, 1, -1, 9, 9, function()
      assert.same({ 2, 0, 2, 1, 1, 2 }, { c:origin() })
      c:invert()
    end)
    shows("..... ..#.. ..#.. .....", c)
    assert.same({ 0, 0, 0, 0, 5, 4 }, { c:origin() })
  end)

  it("clears, reads and copies only the box", function()
    c:invert()
    c:within(3, 1, 3, 2, function()
      shows("##. ##.", c)
      shows(".# .#", c:copy(-1, 0, 2, 2))
      assert.same({ 4, true, false }, { c:count(), c:get(0, 0), c:get(-1, 0) })
      c:clear()
    end)
    shows("##### ###.. ###.. #####", c)
  end)

  it("restores the canvas after an error, whose traceback reaches the fault", function()
    local function faulty_widget()
      error "broken"
    end
    local _, traceback = xpcall(c.within, debug.traceback, c, 1, 1, 1, 1, function()
      faulty_widget()
    end)
    assert.matches("faulty_widget", traceback)
    assert.equal(5, c.width)
  end)

  it("restores the canvas when a coroutine dies or tries to yield in it", function()
    for _, fault in ipairs { error, coroutine.yield } do
      assert.is_false((coroutine.resume(coroutine.create(c.within), c, 1, 1, 1, 1, fault)))
      assert.equal(5, c.width)
    end
    assert.equal(
      2,
      coroutine.wrap(c.within)(c, 0, 0, 2, 2, function()
        return c.width
      end)
    )
  end)

  it("survives endless nesting", function()
    local function deeper()
      c:within(math.huge, 0, 1, 1, deeper)
    end
    assert.error_matches(deeper, "overflow")
    assert.equal(5, c.width)
  end)
end)
