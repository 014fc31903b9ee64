// A TypeDoc plugin: pages go by their headings, and a class starts with its main members.
import { Converter, ReflectionGroup, ReflectionKind } from 'typedoc';

const MAIN_MEMBERS = [
  ...['emit', 'emitAll', 'next', 'value', 'events', 'subscribe', 'once', 'toPromise', 'waitFor'],
  ...['lastEvent', 'toConsumer', 'complete', 'error', 'cancel'],
];

function nameAfterHeading(_context, document) {
  document.name = document.content[0].text.match(/^# (.*)/)[1];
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
  converter.on(Converter.EVENT_END, ({ project }) =>
    project.getReflectionsByKind(ReflectionKind.Class).forEach(putMainMembersFirst),
  );
}
