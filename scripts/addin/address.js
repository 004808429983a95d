/** The address in the committed manifest, and where `qmc serve` listens by default. */
const LOCAL_ADDRESS = "https://localhost:3000/";

/** The folder that the add-in will be served from, ending in a slash. */
function hostingAddress(given = LOCAL_ADDRESS) {
  const url = URL.parse(String(given).trim());
  if (url?.protocol !== "https:")
    throw new Error(
      `url is "${given}". Excel loads add-ins over HTTPS only: give an address such as https://example.com/qmc.`,
    );
  if (url.search || url.hash || url.username || url.password || url.pathname.endsWith(".html"))
    throw new Error("url must be a folder's address, with no page, query, fragment or password.");
  return url.origin + url.pathname.replace(/\/*$/, "/");
}

module.exports = { LOCAL_ADDRESS, hostingAddress };
