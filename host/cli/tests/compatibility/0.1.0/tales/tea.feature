Uses: stories
# told in spring
# told in winter
Story: A dialect of this release

  Chapter: It binds the season
    * season should be "${stories.season}"

  Chapter: It says <word>
    * word should be "<word>"
    Examples:
      | each of hi ho |
