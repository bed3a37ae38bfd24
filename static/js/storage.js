// The browser's storage, which can be full or switched off. Nothing may depend on it.

function attempt(use) {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}

export const recall = (key) => attempt((storage) => JSON.parse(storage.getItem(`envelope:${key}`)));
export const remember = (key, value) => attempt((storage) => storage.setItem(`envelope:${key}`, JSON.stringify(value)));
export const forget = (key) => attempt((storage) => storage.removeItem(`envelope:${key}`));
