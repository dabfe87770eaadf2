@only
功能: 焦点

  @功能前提
  场景: 准备
    GET "echo/setup"

  @仅
  场景: 选中
    GET "echo/chosen"

  场景: 未选中
    GET "echo/never"
