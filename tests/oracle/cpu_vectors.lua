-- Records what MAME's Capricorn CPU does with one instruction from a random state.
-- Started by `record.py vectors`; the format is in docs/testing.md.
-- The taps are global so that they are not collected as garbage.
-- luacheck: read globals emu manager, globals read_tap write_tap
local out = assert(io.open(os.getenv("ORACLE_OUT"), "w"))
local per_opcode = tonumber(os.getenv("ORACLE_COUNT"))
math.randomseed(tonumber(os.getenv("ORACLE_SEED")))

local CLOCK_HZ = 613000
local IO_PAGE = 0xFF00
local FLAG_NAMES = { "dcm", "cy", "ovf", "lsb", "msb", "z", "ldz", "rdz" }
local cpu = manager.machine.devices[":cpu"]
local state, space = cpu.state, cpu.spaces["program"]
local flags = state["CURFLAGS"] or state["GENFLAGS"]
local regs = {}
for i = 0, 63 do regs[i] = state[string.format("R%02o", i)] end

local case
local rand = math.random

local function pick(list) return list[rand(#list)] end

local function random_byte(style)
  if style == "bcd" then return rand(0, 9) * 16 + rand(0, 9) end
  if style == "bcd-limit" then return pick { 0, 0, 0, 0x99, 0x99, 0x01, 0x09, 0x10, 0x50, 0x90 } end
  if style == "limit" then return pick { 0, 0, 0, 0xFF, 0xFF, 0x01, 0x7F, 0x80, 0x0F, 0xF0 } end
  return rand(0, 255)
end

local function snapshot()
  local bank, set = {}, {}
  for i = 0, 63 do bank[i + 1] = string.format("%02x", regs[i].value) end
  for bit, name in ipairs(FLAG_NAMES) do
    if (flags.value >> (bit - 1)) & 1 == 1 then set[#set + 1] = name end
  end
  return string.format('{"r":"%s","arp":%d,"drp":%d,"e":%d,"flags":"%s"}', table.concat(bank),
    state["ARP"].value, state["DRP"].value, state["E"].value, table.concat(set, " "))
end

local function begin_case(opcode)
  local edge = rand(5) == 1
  local decimal = rand(0, 1)
  local style = (decimal == 1 and not edge) and pick { "bcd", "bcd", "bcd-limit" } or pick { "any", "any", "limit" }
  for i = 0, 63 do regs[i].value = random_byte(style) end
  local pc = rand(0x100, 0xFD00)
  regs[4].value, regs[5].value = pc & 0xFF, pc >> 8
  local drp, arp
  if edge then
    drp = pick { rand(0, 7), rand(0, 63) }
    arp = pick { rand(0, 7), rand(0, 63), (drp + rand(-2, 2)) & 63 }
  else
    repeat drp, arp = rand(8, 63), rand(8, 56) until math.abs(drp - arp) >= 8
  end
  state["DRP"].value, state["ARP"].value, state["E"].value = drp, arp, rand(0, decimal == 1 and not edge and 9 or 15)
  flags.value = (rand(0, 127) << 1) | decimal
  case = { opcode = opcode, edge = edge, style = style, memory = { [pc] = opcode }, writes = {},
    given = { string.format("[%d,%d]", pc, opcode) }, before = snapshot(), start = manager.machine.time }
end

-- The taps turn the whole address space into RAM that is filled at random on first read.
read_tap = space:install_read_tap(0, 0xFFFF, "oracle-read", function(address)
  if not case then return end
  if address >= IO_PAGE then case.touched_io = true end
  if not case.memory[address] then
    case.memory[address] = random_byte(case.style)
    case.given[#case.given + 1] = string.format("[%d,%d]", address, case.memory[address])
  end
  return case.memory[address]
end)
write_tap = space:install_write_tap(0, 0xFFFF, "oracle-write", function(address, data)
  if not case then return end
  if address >= IO_PAGE then case.touched_io = true end
  case.memory[address] = data
  case.writes[#case.writes + 1] = string.format("[%d,%d]", address, data)
  return 0
end)

local opcode, done = 0, 0
local UNDEFINED = { [0xD6] = true, [0xDE] = true }
local function wanted() return (opcode < 128 and opcode % 64 ~= 1) and 2 or per_opcode end

manager.machine.debugger:command("rpset 1")
emu.register_periodic(function()
  if opcode > 255 or manager.machine.debugger.execution_state ~= "stop" then return end
  if case then
    local cycles = math.floor((manager.machine.time - case.start):as_double() * CLOCK_HZ + 0.5)
    if cycles == 0 then return end
    if not case.touched_io then
      out:write(string.format(
        '{"op":"%03o","edge":%s,"before":%s,"memory":[%s],"after":%s,"writes":[%s],"cycles":%d}\n',
        case.opcode, case.edge, case.before, table.concat(case.given, ","), snapshot(),
        table.concat(case.writes, ","), cycles))
      done = done + 1
      if done == wanted() then opcode, done = opcode + 1, 0 end
      if UNDEFINED[opcode] then opcode = opcode + 1 end
    end
  end
  if opcode > 255 then
    out:close()
    return manager.machine:exit()
  end
  begin_case(opcode)
end)
