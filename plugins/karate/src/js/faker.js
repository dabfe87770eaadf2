// karate.faker: made-up data. This is the body of a function, compiled when it is first needed.

const between = (low, high) => low + Math.floor(Math.random() * (high - low + 1));
const pick = (choices) => choices[between(0, choices.length - 1)];
const oneOf = (list) => () => pick(list.split(","));
const several = (length, make, separator = "") => Array.from({ length }, () => make()).join(separator);
const digits = (length) => several(length, () => between(0, 9));
const capital = (text) => text[0].toUpperCase() + text.slice(1);
const bounds = (given, usual) => (given.length > 1 ? given : [0, given[0] ?? usual]);

const syllable = () => pick("bdfklmnprstv") + pick("aeiou");
const word = () => several(between(2, 4), syllable);
const name = () => capital(word());
const sentence = () => `${capital(several(between(5, 12), word, " "))}.`;

return {
  timestamp: () => Math.floor(Date.now() / 1000),
  timestampMs: () => Date.now(),
  isoTimestamp: () => new Date().toISOString(),
  firstName: name,
  lastName: name,
  fullName: () => `${name()} ${name()}`,
  email: () => `${word()}${digits(2)}@example.com`,
  userName: () => `${word()}.${word()}`,
  phoneNumber: () => `+1-555-${digits(3)}-${digits(4)}`,
  city: oneOf("Lisbon,Nairobi,Osaka,Quito,Tallinn,Wellington"),
  country: oneOf("Ecuador,Estonia,Japan,Kenya,New Zealand,Portugal"),
  streetAddress: () => `${between(1, 9999)} ${name()} Street`,
  zipCode: () => digits(5),
  latitude: () => Math.random() * 180 - 90,
  longitude: () => Math.random() * 360 - 180,
  randomInt: (...given) => between(...bounds(given, 1000)),
  randomFloat(...given) {
    const [low, high] = bounds(given, 1);
    return low + Math.random() * (high - low);
  },
  randomBoolean: () => Math.random() < 0.5,
  word,
  sentence,
  paragraph: () => several(between(3, 6), sentence, " "),
  alphanumeric: (length = 10) => several(length, () => pick([between(0, 35).toString(36), capital(syllable())[0]])),
  hexColor: () => `#${several(6, () => between(0, 15).toString(16))}`,
  companyName: () => `${name()} ${pick(["Inc", "Ltd", "GmbH"])}`,
  jobTitle: oneOf("Baker,Carpenter,Librarian,Pilot,Surveyor,Translator"),
  creditCardNumber: () => `4${digits(15)}`,
};
