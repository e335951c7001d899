local process = require "spec.support.process"

describe("every exported function", function()
  it("survives wrong types, extreme values, dead objects and hostile callbacks", function()
    local folder <close> = process.folder()
    local caller = process.run({ "realpath", "spec/misuse/caller.lua" }).stdout:match "[^\n]+"
    local run = process.run({ "lua5.4", caller, "1", os.getenv "VFD_MISUSE_CALLS" or "100" }, {
      dir = folder.path,
      env = { VFD_CONFIG_DIR = folder.path },
      timeout = 300,
    })
    assert.equal(0, run.status, run.stderr)
    assert.is_true(tonumber(run.stdout:match "%d+") > 300, run.stdout)
  end)
end)
