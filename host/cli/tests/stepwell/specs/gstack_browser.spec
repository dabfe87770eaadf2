Uses: gstack

# The browser's steps

The page shows the last event that it noticed in its title.

## Pointer, keyboard, fingers and history

* UI:WEB BEGIN
* OPEN "SITE/first"
* DEF "pad" "#pad"
* DEF
|name |css   |
|field|input |
|link |a     |
|tea  |#tea  |
|cup  |#cup  |
|list |#list |
|glass|#glass|
* PRINTEL "link"
* MOUSEOVER "pad"
* ASSERT "@{ui.title}" "=" "mouseover"
* CLICK "pad"
* ASSERT "@{ui.title}" "=" "click"
* DBCLICK "pad"
* ASSERT "@{ui.title}" "=" "dblclick"
* RCLICK "pad"
* ASSERT "@{ui.title}" "=" "contextmenu"
* DND "tea" "cup"
* ASSERT "@{ui.title}" "=" "drop"
* SCROLL "list" "0" "60"
* ASSERT "@{ui.title}" "=" "scrolled to 60"
* TAP "glass"
* ASSERT "@{ui.title}" "contains" "touch 1 moved 0"
* TAP2 "glass"
* ASSERT "@{ui.title}" "contains" "touch 3 moved 0"
* PRESS "glass"
* ASSERT "@{ui.title}" "=" "touch 4 moved 0 long"
* FLICK "glass" "30" "0" "600"
* ASSERT "@{ui.title}" "contains" "touch 5 moved 30"
* REFRESH
* ASSERT "@{ui.title}" "=" "fresh"
* ENTER "field" "pot"
* SUBMIT "field"
* ASSERT "@{ui.url}" "contains" "/first?item=teapot"
* CLICK "link"
* BACK
* ASSERT "@{ui.url}" "contains" "/first"
* FORWARD
* ASSERT "@{ui.url}" "contains" "/second"
* CLOSE
* OPEN "SITE/third"
* UI:WEB END
* ASSERT "@{ui.url}" "=" ""
* QUIT
