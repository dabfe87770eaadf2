function fn() {
  return { port: karate.start({ mock: "data/shop.feature", arg: { upstream: karate.properties["base"] } }).port };
}
