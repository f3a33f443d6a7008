-- Types a text file into MAME's HP-86B or HP-85 and dumps the CRT memory.
-- Started by `record.py screen`. The tap is global so that it is not collected as garbage.
-- luacheck: read globals emu manager, globals crt_tap
local keys = assert(io.open(os.getenv("ORACLE_IN"))):read("a"):gsub("\r?\n", "\r")
local settle = tonumber(os.getenv("ORACLE_WAIT"))
local BOOT_SECONDS, SECONDS_PER_KEY, SECONDS_PER_LINE = 30, 0.3, 3

local function wait(seconds)
  local deadline = manager.machine.time:as_double() + seconds
  while manager.machine.time:as_double() < deadline do coroutine.yield() end
end

-- MAME does not expose the HP-85's CRT memory, so it is rebuilt from the writes to the controller.
local function follow_hp85_crt()
  local nibbles, address, is_graphics = {}, 0, false
  local function advance()
    address = address + 1
    if not is_graphics then address = address & 0xfff elseif address > 0x3fff then address = 0x1000 end
  end
  local cpu = manager.machine.devices[":cpu"].spaces["program"]
  crt_tap = cpu:install_write_tap(0xff05, 0xff07, "crt", function(port, value)
    if port == 0xff05 then
      address = (address >> 8) | (value << 8)
    elseif port == 0xff06 then
      is_graphics = value & 0x80 ~= 0
      if value & 1 == 1 then advance() advance() end
    else
      nibbles[address & 0x3fff] = value >> 4 advance()
      nibbles[address & 0x3fff] = value & 15 advance()
    end
  end)
  return function()
    local bytes = {}
    for at = 0, 0x3fff, 2 do bytes[#bytes + 1] = string.char((nibbles[at] or 0) << 4 | (nibbles[at + 1] or 0)) end
    return table.concat(bytes)
  end
end

local item = manager.machine.devices[":"].items["0/m_video_mem"]
local crt_memory = item and function() return emu.item(item):read_block(0, 16384) end or follow_hp85_crt()

local typist = coroutine.wrap(function()
  wait(BOOT_SECONDS)
  for key in keys:gmatch(".") do
    manager.machine.natkeyboard:post(key)
    wait(key == "\r" and SECONDS_PER_LINE or SECONDS_PER_KEY)
  end
  wait(settle)
  local out = assert(io.open(os.getenv("ORACLE_OUT"), "wb"))
  out:write(crt_memory())
  out:close()
  manager.machine:exit()
  wait(math.huge)
end)
emu.register_frame_done(function() typist() end)
