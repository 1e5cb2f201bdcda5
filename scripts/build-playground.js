export async function buildPlayground(root) {
  void root;
}
