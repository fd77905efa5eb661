// Follows viewer.js in a page whose balls have names. They reach the page only as text.
const {kinds, kindOf} = JSON.parse(element('data').textContent);
const nameOf = (ball) => kinds[kindOf[ball]]?.[0] ?? '';

function colorByName() {
  kindOf.forEach((kind, ball) => {
    const color = parseInt((kinds[kind]?.[1] ?? '#bbbbbb').slice(1), 16);
    colors.set([color >> 16, color >> 8 & 255, color & 255], 3 * ball);
  });
  const hint = element('hint').firstChild;
  hint.textContent = 'Equal names have one colour. Point at a ball to see its name.';
}

// Where they fit, and where no other ball hides the middle.
function drawNames() {
  const size = view.width;
  const canvas = view.getContext('2d');
  const spheres = project(Number(slider.value), size);
  const least = 8 * size / view.clientWidth;
  Object.assign(canvas, {textAlign: 'center', textBaseline: 'middle', fillStyle: '#122'});
  for (let ball = 0; 4 * ball < spheres.length; ++ball) {
    const [x, y, , r] = spheres.subarray(4 * ball, 4 * ball + 4);
    if (0.55 * r < least || owners[Math.round(y) * size + Math.round(x)] !== ball) continue;
    canvas.font = '100px sans-serif';
    const font = r * Math.min(0.55, 175 / canvas.measureText(nameOf(ball)).width);
    canvas.font = `${font}px sans-serif`;
    if (font >= least) canvas.fillText(nameOf(ball), x, y);
  }
}

function listNames() {
  const mostListed = 40;
  const counts = kinds.map(() => 0);
  for (const kind of kindOf.filter((kind) => kind >= 0)) ++counts[kind];
  const list = Object.assign(document.createElement('table'), {id: 'names'});
  list.createCaption().textContent =
      kinds.length > mostListed ? `The first ${mostListed} of ${kinds.length} names` : 'Names';
  kinds.slice(0, mostListed).forEach(([name, color], kind) => {
    const row = list.insertRow();
    const cell = row.appendChild(document.createElement('th'));
    cell.textContent = name;
    cell.style = `border-left: 14px solid ${color}; padding-left: 8px; overflow-wrap: anywhere`;
    row.insertCell().textContent = counts[kind];
  });
  list.style.marginTop = '16px';
  element('hint').before(list);
}

view.addEventListener('pointermove', ({offsetX, offsetY}) => {
  const pixel = (offset) => Math.floor(offset * view.width / view.clientWidth);
  view.title = nameOf(owners[pixel(offsetY) * view.width + pixel(offsetX)]);
});
const drawBalls = draw;
draw = () => {
  drawBalls();
  drawNames();
};
colorByName();
listNames();
draw();
