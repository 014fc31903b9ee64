// A TypeDoc plugin: pages go by their headings, under the levels of the manual, and a class starts
// with its main members.
import { basename, dirname } from 'node:path';
import { Converter, ReflectionGroup, ReflectionKind } from 'typedoc';

const MAIN_MEMBERS = [
  ...['emit', 'emitAll', 'next', 'value', 'events', 'subscribe', 'once', 'toPromise', 'waitFor'],
  ...['lastEvent', 'toConsumer', 'complete', 'error', 'cancel'],
];

function nameAfterHeading(_context, document) {
  document.name = document.content[0].text.match(/^# (.*)/)[1];
}

/**
 * Makes links to a signature work. TypeDoc leaves code out of the anchor of a heading, so such code
 * becomes plain text. It also shortens the first run of dashes in an anchor, so links do the same.
 */
function keepAnchors(_context, { content }) {
  content.forEach((part, index) => {
    if (part.kind === 'code' && /(^|\n)#+ $/.test(content[index - 1].text)) {
      content[index] = { kind: 'text', text: part.text.slice(1, -1).replace(/[<[]/g, '\\$&') };
    }
    part.targetAnchor &&= part.targetAnchor.replace(/--+/, '-');
  });
}

/** Replaces the one list of documents by a list for users and a list for maintainers. */
function groupByLevel(project) {
  const titleOf = (document) => {
    const folder = basename(dirname(project.files.getReflectionPath(document)));
    return folder === 'docs' ? 'Manual' : 'For maintainers';
  };
  const levels = [...new Set(project.documents.map(titleOf))].map((title) =>
    Object.assign(new ReflectionGroup(title, project), {
      children: project.documents.filter((document) => titleOf(document) === title),
    }),
  );
  project.groups = [...levels, ...project.groups.filter(({ title }) => title !== 'Documents')];
}

function putMainMembersFirst(reflection) {
  const main = MAIN_MEMBERS.flatMap((name) => reflection.getChildByName([name]) ?? []);
  if (main.length === 0) return;
  for (const group of reflection.groups) {
    group.children = group.children.filter((member) => !main.includes(member));
  }
  const groups = reflection.groups.filter(({ children }) => children.length > 0);
  const first = Object.assign(new ReflectionGroup('Main members', reflection), { children: main });
  reflection.groups = groups.toSpliced(groups[0]?.title === 'Constructors' ? 1 : 0, 0, first);
}

export function load({ converter }) {
  converter.on(Converter.EVENT_CREATE_DOCUMENT, nameAfterHeading);
  converter.on(Converter.EVENT_CREATE_DOCUMENT, keepAnchors);
  converter.on(Converter.EVENT_END, ({ project }) => {
    groupByLevel(project);
    project.getReflectionsByKind(ReflectionKind.Class).forEach(putMainMembersFirst);
  });
}
