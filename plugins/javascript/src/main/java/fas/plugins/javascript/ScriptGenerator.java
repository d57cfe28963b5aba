package fas.plugins.javascript;

import fas.api.Block;
import fas.api.Column;
import fas.api.Generator;
import fas.api.Signal;
import org.jspecify.annotations.Nullable;

/** A script as a generator: it passes on the columns, and the driver plays a voice for each row. */
final class ScriptGenerator implements Generator {
  /** The driver has one input more than there can be sources, which is always silent. */
  private static final int SILENCE = Message.MAX_SOURCES;

  private final Playback playback;
  private final Message message;
  private final boolean usesSource;
  private final Signal[] sources = new Signal[Message.MAX_SOURCES];
  private final int[] sourceOfEntry;

  /** By row. An onset waits here until the script has seen it, even if it was behind. */
  private final boolean[] onsets;

  private @Nullable Column column;
  private int sourceCount;
  private boolean columnSent;

  ScriptGenerator(Playback playback, Message message, int height, boolean usesSource) {
    this.playback = playback;
    this.message = message;
    this.usesSource = usesSource;
    sourceOfEntry = new int[height];
    onsets = new boolean[height];
  }

  @Override
  public void aim(Column next) {
    column = next;
    columnSent = false;
    sourceCount = 0;
    for (int i = 0; i < next.count(); i++) {
      onsets[next.rows()[i]] |= next.noteOn(i) || next.retriggered(i);
      sourceOfEntry[i] = usesSource ? indexOf(next.sources().ofBlue(next.blue()[i])) : SILENCE;
    }
  }

  @SuppressWarnings("ReferenceEquality") // One source is always one object.
  private int indexOf(Signal source) {
    int index = 0;
    while (index < sourceCount && sources[index] != source) {
      index++;
    }
    if (index == sourceCount && index < sources.length) {
      sources[sourceCount++] = source;
    }
    return index;
  }

  @Override
  public void render(Block block) {
    Column now = column;
    if (now == null) {
      return;
    }
    message.begin(block.to() - block.from(), block.ramp(), block.rampStep());
    for (int i = 0; i < message.parameterCount(); i++) {
      message.set(i, now.parameter(i));
    }
    if (!columnSent) {
      addRows(now);
    }
    for (int i = 0; i < sourceCount; i++) {
      message.addSource(sources[i].left(), sources[i].right(), block.from());
    }
    if (playback.play(message, block.left(), block.right(), block.from(), false) && !columnSent) {
      columnSent = true;
      for (int i = 0; i < now.count(); i++) {
        onsets[now.rows()[i]] = false;
      }
    }
  }

  private void addRows(Column now) {
    message.announceRows(now.count());
    for (int i = 0; i < now.count(); i++) {
      int row = now.rows()[i];
      message.add(row);
      message.add(now.leftFrom()[i]);
      message.add(now.leftTo()[i]);
      message.add(now.rightFrom()[i]);
      message.add(now.rightTo()[i]);
      message.add(now.blue()[i]);
      message.add(now.alpha()[i]);
      message.add(onsets[row] ? 1 : 0);
      message.add(sourceOfEntry[i]);
    }
  }

  @Override
  public void close() {
    playback.close();
  }
}
