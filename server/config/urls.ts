// The URLs of a database and of NATS. They may hold a password, and so never reach a log as they are.

export function isDatabaseUrl(text: string): boolean {
  return /^postgres(ql)?:\/\//i.test(text);
}

/** A folder as it is, or a URL with only its scheme, host and path. */
export function shownPlace(text: string): string {
  if (!/^\w{2,}:\/\//.test(text)) return text;
  const url = URL.parse(text);
  // A password with a bare / or # pushes the rest of the login into what follows the host.
  const isClear = url && !`${url.pathname}${url.search}${url.hash}`.includes("@");
  return isClear ? `${url.protocol}//${url.host}${url.pathname}` : `${text.split(":")[0]}://…`;
}

/** For any text that may quote one. Web links are left alone, since chat is full of them. */
export function withoutPasswords(text: string): string {
  return text.replace(/\b((?!https?:)[a-z][\w+-]{1,20}:\/\/).*@/gi, "$1…@").replace(
    /([?&]\w*password=)[^&\s]*/gi,
    "$1…",
  );
}
