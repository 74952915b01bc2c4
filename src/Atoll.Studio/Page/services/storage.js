// Keeps the page's state in the browser. Each load of a tab writes a record of its own, so two tabs never overwrite
// each other. A tab takes up its last record, and a new tab the one that was edited last.

const [VERSION, RECORDS, POINTER, MOST_RECORDS] = [1, "states", "atoll-record", 20];

/** @type {IDBDatabase | undefined} */
let database;

/** It sorts by time. */
const key = `${Date.now()} ${Math.random()}`;

/** @template T @param {IDBRequest<T>} request @returns {Promise<T>} */
const answer = request => new Promise((resolve, reject) => {
  request.onsuccess = () => resolve(request.result);
  request.onerror = () => reject(request.error);
});

/** @type {() => Promise<object | undefined>} Rejects if the browser allows no storage. */
export async function load() {
  const opening = indexedDB.open("atoll-studio", VERSION);
  opening.onupgradeneeded = () => opening.result.createObjectStore(RECORDS);
  database = await answer(opening);
  const records = database.transaction(RECORDS, "readwrite").objectStore(RECORDS);
  const keys = await answer(records.getAllKeys());
  const [own, edited] = [sessionStorage.getItem(POINTER), localStorage.getItem(POINTER)];
  const source = [own, edited].find(each => each !== null && keys.includes(each)) ?? keys.at(-1);
  const state = source && await answer(records.get(source));
  if (state) records.put(state, key);
  if (source === edited) markEdited();
  for (const old of keys.slice(0, -MOST_RECORDS).filter(each => each !== edited)) records.delete(old);
  if (own) records.delete(own);
  sessionStorage.setItem(POINTER, key);
  return state;
}

export const markEdited = () => database && localStorage.setItem(POINTER, key);

/** @type {(state: object) => Promise<void>} */
export const save = state => new Promise((resolve, reject) => {
  if (!database) return resolve();
  const transaction = database.transaction(RECORDS, "readwrite");
  transaction.objectStore(RECORDS).put(state, key);
  transaction.oncomplete = () => resolve();
  transaction.onabort = () => reject(transaction.error);

  // Otherwise a reload in the next moment would abandon it.
  transaction.commit();
});
