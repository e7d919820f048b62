// Joining two records of one answer, so that nothing in either is lost. `work.js` describes them.
"use strict";

// Gives the joined record. One answer is shown, and the other joins `others` unless it is empty.
//   here: the record in this browser.
//   incoming: the record from a file.
//   question: has the `starter` code of an editor, or the `right` option of a prediction.
function mergeRecords(here, incoming, question = {}) {
  const isEmpty = (text) => !text?.trim() || text.trim() === question.starter;

  // A prediction's record from an older edition has no first guess, and counts any guess as done.
  function withGuessJudged(record) {
    if (question.right === undefined || isEmpty(record.text)) return record;
    return { ...record, first: record.first ?? record.text, done: record.text === question.right };
  }
  here = withGuessJudged(here);
  incoming = withGuessJudged(incoming);

  // The file's answer is shown, unless only the browser's is done.
  // But an empty answer never displaces a written one.
  let showsIncoming = Boolean(incoming.done || !here.done);
  if (isEmpty(incoming.text) !== isEmpty(here.text)) showsIncoming = isEmpty(here.text);
  const shown = showsIncoming ? incoming : here;
  const displaced = showsIncoming ? here : incoming;

  const passed = shown.passed ?? displaced.passed;
  const others = [...(here.others ?? []), ...(incoming.others ?? [])];
  if (!isEmpty(displaced.text)) others.push(displaced.text);
  if (displaced.passed !== undefined && displaced.passed !== passed) others.push(displaced.passed);

  // The browser's first guess stays first. Any different ones follow it.
  const guesses = [here, incoming].flatMap((record) => [record.first, record.otherFirsts]).flat();
  const [first, ...otherFirsts] = new Set(guesses.filter((guess) => guess !== undefined));

  const done = Boolean(here.done || incoming.done);
  // If both answers are empty, an editor's starter code is better than "".
  const text = isEmpty(shown.text) ? shown.text || displaced.text : shown.text;
  return { text, done, passed, first, otherFirsts, others };
}
