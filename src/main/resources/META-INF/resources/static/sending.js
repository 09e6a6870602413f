// Posts a form's values, and says what became of them.
import { parse } from "./regions.js";

// With this header an expired sign-in is answered by 401, and not by the sign-in page.
const FROM_SCRIPT = { "HX-Request": "true" };

/**
 * The outcome is "stored", "refused", "signed-out" or "unknown". After the last, the same values may be sent again.
 * With a user, only the product's own answer to that user counts: a proxy's or a Wi-Fi portal's page settles nothing.
 * With ages, the values come from the queue, and the server keeps them if it cannot log them.
 */
export async function post(action, values, { timeout, user, ages }) {
  const headers = { ...FROM_SCRIPT };
  if (user) headers["X-Made-By"] = encodeURIComponent(user);
  if (ages) Object.assign(headers, { "X-Queued": "true", "X-Age-Millis": Math.round(ages[0]) });
  if (ages?.length > 1) headers["X-Other-Age-Millis"] = Math.round(ages[1]);
  try {
    const answer = await fetch(action, { method: "POST", body: new URLSearchParams(values), headers, signal: AbortSignal.timeout(timeout) });
    const page = parse(await answer.text());
    const said = page.querySelector("#trouble, .problem, .warnings [role=alert]")?.textContent.trim();
    return { outcome: outcomeOf(answer, user), status: answer.status, url: answer.url, page, said };
  } catch {
    return { outcome: "unknown" };
  }
}

function outcomeOf({ status, ok, redirected, headers }, user) {
  if (status === 401) return redirected ? "unknown" : "signed-out";
  if (status === 413) return "refused";
  if (status >= 500 || (user && !headers.has("X-User"))) return "unknown";
  return ok || redirected ? "stored" : "refused";
}

/** Who is signed in, their CSRF token and the server's time: {user, csrf, now}. Empty if nobody is; null if there is no answer. */
export async function askSender() {
  try {
    const answer = await fetch("sender", { headers: FROM_SCRIPT, signal: AbortSignal.timeout(10_000) });
    return answer.status === 401 ? {} : answer.ok ? await answer.json() : null;
  } catch {
    return null;
  }
}
