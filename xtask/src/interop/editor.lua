-- Edits a program of each language in Neovim, with the keys that docs/editors.md sets up.

-- In each program `@` is a variable: declared on line 2, used on line 3, and of type `type`.
local programs = {
  {
    file = "a.recspl", name = "V_count", new = "V_sum", type = "num", rule = "var-declared",
    lines = { "main", "num @,", "begin print @;", "end" },
  },
  {
    file = "a.spl", name = "count", new = "sum", type = "numeric", rule = "var-declared",
    lines = { "glob { } proc { } func { }", "main { var { @ }", "print @", "}" },
  },
  {
    file = "a.yasl", name = "count", new = "sum", type = "int", rule = "name-declared",
    lines = { "program p;", "var @: int;", 'begin print "é😀", @;', "end." },
  },
  {
    file = "a.bpl", name = "count", new = "sum", type = "int", rule = "declare-before-use",
    lines = { "void main(void) {", "int @;", "/* é😀 */ write(@);", "}" }, line_end = "\r\n",
  },
  {
    file = "a.cuppa4", name = "count", new = "sum", type = "float", rule = "declare-before-use",
    lines = { "// é😀", "float @;", 'put "é😀" + @;', "put 1;" },
  },
  {
    file = "a [1].txt", filetype = "cuppa4", name = "count", new = "sum", type = "int",
    rule = "declare-before-use", lines = { "", "int @;", "put @;", "put 1;" },
  },
}

local function press(keys)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, false, true), "mtx", false)
end

local function await(what, condition)
  assert(vim.wait(30000, condition, 10), "Neovim never got " .. what)
end

local function lines_with(program, name)
  return vim.tbl_map(function(line) return (line:gsub("@", name)) end, program.lines)
end

local function holds(lines)
  return vim.deep_equal(vim.api.nvim_buf_get_lines(0, 0, -1, true), lines)
end

local function floating_text()
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    if vim.api.nvim_win_get_config(window).relative ~= "" then
      local lines = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, true)
      vim.api.nvim_win_close(window, true)
      return table.concat(lines, "\n")
    end
  end
  return ""
end

local function clients()
  return vim.tbl_values((vim.lsp.get_clients or vim.lsp.get_active_clients)())
end

local function edit(program)
  local file = assert(io.open(program.file, "wb"))
  local line_end = program.line_end or "\n"
  file:write(table.concat(lines_with(program, program.name), line_end), line_end)
  file:close()
  vim.cmd("silent edit " .. vim.fn.fnameescape(program.file))
  if program.filetype then vim.cmd("set filetype=" .. program.filetype) end
  local buffer, window = vim.api.nvim_get_current_buf(), vim.api.nvim_get_current_win()
  await("a server", function()
    local client = clients()[1]
    return client and client.initialized and vim.lsp.buf_is_attached(buffer, client.id)
  end)
  local declared, used = program.lines[2]:find("@") - 1, program.lines[3]:find("@") - 1
  local function at_use(keys)
    vim.cmd("cclose | lclose")
    vim.api.nvim_set_current_win(window)
    vim.api.nvim_win_set_cursor(window, { 3, used })
    press(keys)
  end

  at_use("ciw" .. program.name .. "x<Esc>")
  await("a diagnostic", function()
    local found = vim.diagnostic.get(buffer)[1]
    local code = found and (found.code or found.user_data.lsp.code)
    return code == program.rule and found.lnum == 2 and found.col == used
      and found.end_col == used + #program.name + 1
  end)
  at_use("gl")
  await("its message", function() return floating_text():find("is not declared", 1, true) end)

  at_use("ciw" .. program.name:sub(1, 3) .. "<Esc>")
  -- Completion answers later, so insert mode has to stay on until it has.
  local waiter = vim.loop.new_timer()
  local give_up = os.time() + 30
  waiter:start(10, 10, vim.schedule_wrap(function()
    if not waiter:is_closing() and (holds(lines_with(program, program.name)) or os.time() > give_up) then
      waiter:close()
      vim.api.nvim_input("<Esc>")
    end
  end))
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes("a<C-X><C-O>", true, false, true), "mtx!", false)
  assert(holds(lines_with(program, program.name)), "Neovim never got a completion")
  await("rid of the diagnostic", function() return #vim.diagnostic.get(buffer) == 0 end)

  at_use("K")
  await("a hover", function()
    local text = floating_text()
    return text:find(program.name .. " : " .. program.type, 1, true) and text:find("Rule")
  end)

  at_use("gd")
  await("the definition", function()
    return vim.deep_equal(vim.api.nvim_win_get_cursor(window), { 2, declared })
  end)

  vim.fn.setqflist({})
  at_use("grr")
  await("the references", function()
    return vim.deep_equal(vim.tbl_map(function(it) return it.lnum end, vim.fn.getqflist()), { 2, 3 })
  end)

  vim.fn.setloclist(window, {})
  at_use("gO")
  await("the symbols", function()
    local listed = vim.list_extend(vim.fn.getqflist(), vim.fn.getloclist(window))
    return vim.inspect(listed):find("[Variable] " .. program.name, 1, true)
  end)

  if vim.lsp.semantic_tokens then
    await("colours", function()
      local token = vim.lsp.semantic_tokens.get_at_pos(buffer, 2, used)[1]
      return token and token.type == "variable" and token.start_col == used
    end)
  end

  vim.ui.input = function(_, answer) answer(program.new) end
  at_use("grn")
  await("the rename", function() return holds(lines_with(program, program.new)) end)
  vim.cmd("silent write")
end

vim.o.showmode = false
vim.opt.shortmess:append("c")
local version = vim.version()
for _, program in ipairs(programs) do
  local is_fine, problem = pcall(edit, program)
  io.stdout:write(string.format("editor: Neovim %d.%d.%d, %s: %s\n",
    version.major, version.minor, version.patch, program.file, is_fine and "ok" or problem))
  if not is_fine then return end
end
assert(#clients() == 1, "one server should serve every file")
vim.cmd("quitall!")
