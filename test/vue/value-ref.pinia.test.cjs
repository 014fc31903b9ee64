// Tests Vue's `useValue` inside Pinia's setup stores.
const { deepStrictEqual: same, strictEqual, throws } = require('node:assert');
const portable = require('../helpers/portable.cjs');
const { mount } = require('../helpers/vue.cjs');

module.exports = portable((load) => {
  const vue = load('vue');
  const { acceptHMRUpdate, createPinia, defineStore, skipHydrate, storeToRefs } = load('pinia');
  const { createTestingPinia } = load('@pinia/testing');
  const { StateEvent } = load('retained-events');
  const { useValue } = load('retained-events/vue');

  describe(`useValue in Pinia on Vue ${vue.version}`, () => {
    let cart, root;
    beforeEach(() => {
      cart = new StateEvent([1, 2]);
      root = createPinia();
    });

    const defineCart = (factor = 1) =>
      defineStore('cart', () => {
        const index = vue.ref(0);
        return {
          index,
          items: useValue(cart),
          count: useValue(cart.map(({ length }) => length * factor)),
          chosen: useValue(() => cart.map((items) => items[index.value])),
        };
      });
    const valuesOf = ({ items, count, chosen }) => [items, count, chosen];

    it('counts a writable ref as state, and a read-only ref as a getter', () => {
      const store = defineCart()(root);
      same(JSON.parse(JSON.stringify(store.$state)), { index: 0, items: [1, 2] });
      throws(() => (store.count = 5), /read-only/);
      throws(() => (store.chosen = 5), /read-only/);
    });

    it('hydrates from what the server rendered, and the server keeps no subscriber', async () => {
      const [useCart, texts] = [defineCart(), []];
      const Page = {
        setup() {
          const store = useCart();
          vue.onServerPrefetch(async () => store.count && cart.emit([7, 8, 9]));
          return () => (texts.push(valuesOf(store).join(' ')), vue.h('p'));
        },
      };
      await load('vue/server-renderer').renderToString(vue.createSSRApp(Page).use(root));
      strictEqual(cart.count, 0);
      const client = createPinia();
      client.state.value = JSON.parse(JSON.stringify(root.state.value));
      cart = new StateEvent([]);
      mount(vue, Page, client).unmount();
      same(texts, ['7,8,9 3 7', '7,8,9 3 7']);
      same(cart.value, [7, 8, 9]);
    });

    it("keeps the client's value under skipHydrate", () => {
      root.state.value = { cart: { items: [9] } };
      const store = defineStore('cart', () => ({ items: skipHydrate(useValue(cart)) }))(root);
      same([...store.items, ...cart.value], [1, 2, 1, 2]);
    });

    it('counts the ref of a getter that gives a state as state, and hydrates it', () => {
      root.state.value = { cart: { items: [9] } };
      const store = defineStore('cart', () => ({ items: useValue(() => cart) }))(root);
      same([...store.items, ...cart.value], [9, 9]);
      store.$patch({ items: [3] });
      same(cart.value, [3]);
    });

    it('emits at a write under createTestingPinia, and its getters follow', () => {
      const store = defineCart()(createTestingPinia({ createSpy: (fn) => fn }));
      store.items = [5, 6, 7];
      same([cart.value, ...valuesOf(store)], [[5, 6, 7], [5, 6, 7], 3, 5]);
      store.$patch({ items: [8] });
      same([cart.value, ...valuesOf(store)], [[8], [8], 1, 8]);
    });

    it('works after a hot reload', () => {
      const useCart = defineCart();
      const store = useCart(root);
      acceptHMRUpdate(useCart, { data: { pinia: root } })({ useCart: defineCart(10) });
      same(valuesOf(store), [[1, 2], 20, 1]);
      store.items = [5];
      same([cart.value, ...valuesOf(store)], [[5], [5], 10, 5]);
    });

    it('lets go at $dispose, and works when it is used again', () => {
      const useCart = defineCart();
      useCart(root).$dispose();
      strictEqual(cart.count, 0);
      const store = useCart(root);
      cart.emit([4]);
      same(valuesOf(store), [[4], 1, 4]);
    });

    it('works through storeToRefs', () => {
      const { index, items, count, chosen } = storeToRefs(defineCart()(root));
      items.value = [4, 5, 6];
      index.value = 2;
      same([cart.value, count.value, chosen.value], [[4, 5, 6], 3, 6]);
      throws(() => (count.value = 0), /read-only/);
    });

    it('emits at $patch and at a write to $state, and tells $subscribe of an emit', () => {
      const [store, types] = [defineCart()(root), []];
      store.$subscribe(({ type }) => types.push(type), { flush: 'sync' });
      cart.emit([]);
      store.$patch({ items: [3, 4], index: 1 });
      same(valuesOf(store), [[3, 4], 2, 4]);
      store.$state = { items: [5], index: 0 };
      same([cart.value, ...valuesOf(store)], [[5], [5], 1, 5]);
      same(types, ['direct', 'patch object', 'patch function']);
    });
  });
});
