package fas.plugins.filterbanks;

import static fas.dsp.Lanes.all;

import fas.api.Column;
import fas.api.Signal;
import fas.api.Sources;
import fas.dsp.Kernel;
import fas.dsp.Lanes;
import fas.dsp.RowState;
import fas.dsp.Tile;

/** Each lit row's source, laid out in a tile's planes. */
final class Inputs {
  static final int LEFT = Tile.plane(2);
  static final int RIGHT = Tile.plane(3);

  /** How a method reads a pixel's blue. */
  interface Naming {
    Signal sourceOf(Sources sources, float blue);
  }

  private final Signal[] sources;
  private final Kernel spread = this::spread;
  private int count;

  /** Whether every row has the same source, as is usual. */
  private boolean shared;

  Inputs(RowState state) {
    sources = new Signal[state.capacity()];
  }

  /** Gives each row the source that its blue names, for a note time. */
  void connect(Column column, Naming naming) {
    float[] blue = column.blue();
    count = column.count();
    shared = true;
    for (int i = 0; i < count; i++) {
      sources[i] =
          i > 0 && blue[i] == blue[i - 1]
              ? sources[i - 1]
              : naming.sourceOf(column.sources(), blue[i]);
      shared &= sources[i] == sources[0];
    }
  }

  /** Fills the planes, unless the tile before has left them as they should be. */
  void fill(Tile tile) {
    if (shared && !tile.leads()) {
      return;
    }
    tile.run(spread);
    for (int i = tile.first() + 1; !shared && i < Math.min(tile.end(), count); i++) {
      if (sources[i] != sources[tile.first()]) {
        copy(sources[i], tile, i - tile.first());
      }
    }
  }

  /** Gives the whole tile its first row's source. */
  private void spread(Tile tile, int from, int to) {
    float[] left = sources[tile.first()].left();
    float[] right = sources[tile.first()].right();
    for (int i = from; i < to; i += Lanes.COUNT) {
      all(left[tile.from() + tile.sampleAt(i)]).intoArray(tile.data(), LEFT + i);
      all(right[tile.from() + tile.sampleAt(i)]).intoArray(tile.data(), RIGHT + i);
    }
  }

  private static void copy(Signal source, Tile tile, int lane) {
    float[] data = tile.data();
    float[] left = source.left();
    float[] right = source.right();
    for (int n = 0; n < tile.samples(); n++) {
      data[LEFT + lane + n * tile.width()] = left[tile.from() + n];
      data[RIGHT + lane + n * tile.width()] = right[tile.from() + n];
    }
  }
}
