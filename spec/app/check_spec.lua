require "vfd"
local check = require "vfd.check"
local refusal = require("spec.support.app").refusal

describe("the checker of arguments", function()
  local KINDS =
    { loop = check.boolean, side = check.word("left", "right"), n = check.integer(1, 8) }
  local function refused(options)
    return refusal(function()
      check.options(options, KINDS)
    end)
  end

  it("fills in defaults without touching the caller's table", function()
    local given = { loop = false }
    assert.same({ loop = false, n = 2 }, check.options(given, KINDS, { loop = true, n = 2 }))
    assert.same({ loop = false }, given)
  end)

  it("names an unknown option, with the nearest or with all", function()
    assert.equal("unknown option 'lop'; did you mean 'loop'?", refused { lop = 1 })
    assert.equal(
      "unknown option '?[2Jxyz'; the options are loop, n, side",
      refused { ["\27[2Jxyz"] = 1 }
    )
    assert.equal("an option's name must be a string, not 1", refused { "x" })
  end)

  it("gives the allowed values", function()
    assert.equal("side must be 'left' or 'right', not 'up'", refused { side = "up" })
    assert.equal("n must be a whole number from 1 to 8, not 1.5", refused { n = 1.5 })
    assert.equal("loop must be true or false, not a table", refused { loop = {} })
    assert.equal("options must be a table, not 3", refused(3))
  end)

  it("takes NaN for no kind of number", function()
    local kinds = { check.seconds, check.period, check.finite, check.number(0, 1), KINDS.n }
    for _, kind in ipairs(kinds) do
      assert.is_false(kind.test(0 / 0))
    end
  end)
end)
