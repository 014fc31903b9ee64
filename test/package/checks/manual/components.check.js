// Each `vue` and `svelte` block of the manual is a name field with a greeting.
import { expect } from 'chai';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { compile } from 'svelte/compiler';
import { useBrowser } from '../../helpers/browser.js';
import { blocksOfPages } from '../../helpers/manual.js';
import { bundleIn, vueTsc } from '../../helpers/vue-tools.js';

/** Each writes a component to a folder, and returns the program that mounts it. */
const frameworks = {
  vue(folder, code) {
    writeFileSync(`${folder}/Greeting.vue`, code);
    expect(vueTsc(folder)).to.equal('');
    return `import { createApp } from 'vue'; import Greeting from './Greeting.vue';
      createApp(Greeting).mount(document.body);`;
  },
  svelte(folder, code) {
    const { js, warnings } = compile(code, { runes: true });
    expect(warnings).to.eql([]);
    writeFileSync(`${folder}/greeting.js`, js.code);
    return `import { mount } from 'svelte'; import Greeting from './greeting.js';
      mount(Greeting, { target: document.body });`;
  },
};

describe("the manual's components, in Chromium", () => {
  const { files, problems, open } = useBrowser();

  async function mount(language, code) {
    const folder = 'component';
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder);
    files['/component.js'] = await bundleIn(folder, frameworks[language](folder, code));
    files['/component.html'] =
      `${files['/blank.html']}<script type="module" src="component.js"></script>`;
    return open('/component.html');
  }

  for (const language of Object.keys(frameworks)) {
    const own = blocksOfPages.filter((block) => block.language === language);
    it(`has one in ${language}`, () => expect(own).to.not.eql([]));

    for (const { name, code } of own) {
      it(`${name} shows a state, and emits what is typed`, async () => {
        const page = await mount(language, code);
        expect(await page.locator('input').inputValue()).to.equal('Ada');
        expect(await page.locator('p').textContent()).to.equal('Hello, Ada');
        await page.locator('input').fill('Grace');
        await page.getByText('Hello, Grace').waitFor();
        expect(problems).to.eql([]);
      });
    }
  }
});
