Feature: JDK classes

  Background:
    * def type = function(name){ return Java.type('java.' + name) }

  Scenario: UUID
    * def v = java.util.UUID.randomUUID() + ''
    * match v == '#regex .{14}4.{21}'
    * match type('util.UUID').nameUUIDFromBytes('a'.getBytes()).toString() == '0cc175b9-c0f1-36a8-b1c3-99e269772661'

  Scenario: a bad UUID
    * def v = java.util.UUID.fromString('tea')

  Scenario: System
    * def System = type('lang.System')
    * System.setProperty('shade', 'green')
    * match System.getProperty('shade') == 'green'
    * match System.getenv('NO_SUCH_NAME') == null
    * System.out.println('hello')

  Scenario: sleeping
    * def before = java.lang.System.currentTimeMillis()
    * java.lang.Thread.sleep(20)
    * java.util.concurrent.TimeUnit.MILLISECONDS.sleep(20)
    * assert java.lang.System.currentTimeMillis() - before >= 39

  Scenario: Base64
    * def Base64 = type('util.Base64')
    * match Base64.encoder.encodeToString('é?>~'.getBytes()) == 'w6k/Pn4='
    * match Base64.getUrlEncoder().withoutPadding().encodeToString('é?>~'.getBytes('UTF-8')) == 'w6k_Pn4'

  @differs
  Scenario: bytes as a property
    * match java.util.Base64.encoder.encodeToString('a'.bytes) == 'YQ=='

  Scenario: a string from bytes
    * def String = type('lang.String')
    * def v = new String(java.util.Base64.getDecoder().decode('6Q=='), java.nio.charset.StandardCharsets.ISO_8859_1)
    * match v == 'é'

  Scenario: bad Base64
    * def v = java.util.Base64.getDecoder().decode('a b')

  Scenario: formatting
    * match java.lang.String.format('%03d|%-3s|%,.2f|%x', 7, 'a', 1234.565, 255) == '007|a  |1,234.57|ff'

  Scenario: methods of strings
    * assert 'Tea'.equalsIgnoreCase('TEA') && 'tea'.contains('e') && 'tea'.matches('t.*') && 'tea'.hashCode() == 114704

  Scenario: a bad integer
    * def v = java.lang.Integer.parseInt('12a')

  Scenario: SimpleDateFormat
    * def f = new java.text.SimpleDateFormat("yyyy-MM-dd'T'HH:mm:ss.SSSXXX u")
    * f.setTimeZone(java.util.TimeZone.getTimeZone('Europe/Paris'))
    * match f.format(new java.util.Date(1719792000050)) == '2024-07-01T02:00:00.050+02:00 1'

  Scenario: parsing a date
    * def f = new java.text.SimpleDateFormat('dd MMM yyyy HH:mm Z')
    * match f.parse('01 Jul 2024 02:00 +0200').time == 1719792000000

  Scenario: a bad date
    * def v = new java.text.SimpleDateFormat('yyyy-MM-dd').parse('July')

  Scenario: Calendar
    * def Calendar = type('util.Calendar')
    * def c = Calendar.getInstance(java.util.TimeZone.getTimeZone('UTC'))
    * c.setTimeInMillis(1706659200000)
    * c.add(Calendar.MONTH, 1)
    * c.set(Calendar.HOUR_OF_DAY, 5)
    * match c.get(Calendar.DAY_OF_MONTH) == 29
    * match c.getTime().getTime() == 1709182800000

  Scenario: LocalDate
    * def d = java.time.LocalDate.parse('2024-02-29').plusYears(1).plusDays(1)
    * match d.toString() == '2025-03-01'
    * match d.year == 2025
    * match d.getDayOfWeek() + '' == 'SATURDAY'
    * match d.format(java.time.format.DateTimeFormatter.ofPattern('d MMMM yy')) == '1 March 25'

  Scenario: no such day
    * def v = java.time.LocalDate.of(2023, 2, 29)

  Scenario: an unparsable day
    * def v = java.time.LocalDate.parse('2023-02-29')

  Scenario: across a change of clocks
    * def t = java.time.LocalDateTime.of(2024, 3, 30, 12, 0).atZone(java.time.ZoneId.of('Europe/Paris'))
    * match t.plusDays(1).toString() == '2024-03-31T12:00+02:00[Europe/Paris]'
    * match t.plusHours(24).toInstant().toString() == '2024-03-31T11:00:00Z'

  Scenario: standard forms
    * def F = type('time.format.DateTimeFormatter')
    * def t = java.time.Instant.parse('2024-07-01T00:00:00.500Z').atZone(java.time.ZoneOffset.UTC)
    * match t.format(F.ISO_INSTANT) == '2024-07-01T00:00:00.500Z'
    * match t.format(F.ISO_OFFSET_DATE_TIME) == '2024-07-01T00:00:00.5Z'
    * match java.time.ZonedDateTime.parse('2024-07-01T02:00:00+02:00[Europe/Paris]').toEpochSecond() == 1719792000

  Scenario: time between
    * def day = function(text){ return java.time.LocalDate.parse(text) }
    * match java.time.temporal.ChronoUnit.DAYS.between(day('2024-02-01'), day('2024-03-01')) == 29
    * match java.time.temporal.ChronoUnit.MONTHS.between(day('2024-01-31'), day('2024-03-30')) == 1

  Scenario: an unknown zone
    * def v = java.time.ZoneId.of('Mars/Olympus')

  Scenario: sorting
    * def sorted = function(order){ var list = new java.util.ArrayList(); list.add('b'); list.add('C'); list.add('a'); java.util.Collections.sort(list, order); return list }
    * match sorted(java.lang.String.CASE_INSENSITIVE_ORDER) == ['a', 'b', 'C']
    * match sorted(java.util.Collections.reverseOrder()) == ['b', 'a', 'C']

  Scenario: beyond a list
    * def v = new java.util.ArrayList().get(0)

  Scenario: a seed
    * def r = new java.util.Random(42)
    * def v = ([r.nextInt(10), r.nextInt(16), r.nextInt(), r.nextDouble()])
    * match v == [0, 0, -1360544799, 0.047939305137387644]

  Scenario: no bound
    * def v = new java.util.Random().nextInt(0)

  Scenario: signing
    * def mac = javax.crypto.Mac.getInstance('HmacSHA256')
    * mac.init(new javax.crypto.spec.SecretKeySpec('key'.getBytes(), 'HmacSHA256'))
    * match java.util.Base64.getEncoder().encodeToString(mac.doFinal('tea'.getBytes())) == 'MA+yZ64UnRHFhO9lI9nktF5YdxTUrxteyILoLEyJmd8='

  Scenario: hashing
    * def hash = java.security.MessageDigest.getInstance('MD5').digest('a'.getBytes())
    * match java.lang.String.format('%032x', new java.math.BigInteger(1, hash)) == '0cc175b9c0f1b6a831c399e269772661'

  Scenario: an unknown digest
    * def v = java.security.MessageDigest.getInstance('SHA-7')

  Scenario: exact decimals
    * def exact = function(a, b){ return new java.math.BigDecimal(a).multiply(new java.math.BigDecimal(b)).setScale(2, java.math.RoundingMode.HALF_EVEN).toString() }
    * match exact('0.1', '1.25') == '0.12'
    * match exact('-1e2', '0.3') == '-30.00'

  Scenario: a decimal in JSON
    * def n = new java.math.BigDecimal('0.10000000000000000001')
    * string v = { n: '#(n)' }
    * match v == '{"n":0.10000000000000000001}'

  Scenario: an endless quotient
    * def v = new java.math.BigDecimal('1').divide(new java.math.BigDecimal('3'))

  Scenario: properties
    * def load = function(){ var all = new java.util.Properties(); all.load(karate.readAsStream('data/shop.properties')); return all }
    * def v = load()
    * match v == { name: 'Téa shop', 'a b': 'one two' }

  Scenario: files
    * def path = java.nio.file.Paths.get(karate.toAbsolutePath('data/note.txt'))
    * assert java.nio.file.Files.exists(path)
    * match java.nio.file.Files.readString(path) == 'tea'
    * match path.toFile().name == 'note.txt'
    * assert path.toFile().getParentFile().listFiles().length > 1

  Scenario: reading no file
    * def v = java.nio.file.Files.readAllBytes(java.nio.file.Paths.get('nothing.bin'))

  Scenario: URL encoding
    * match java.net.URLEncoder.encode('a b&é~', 'UTF-8') == 'a+b%26%C3%A9%7E'

  Scenario: an unknown class
    * def v = Java.type('com.example.Helper')

  Scenario: an unknown method
    * def v = java.util.UUID.nothing()
