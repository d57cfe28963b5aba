package fas.plugins.physical;

import java.util.Arrays;

/** What one {@link Bar} holds at each of its points, 0 to {@link #intervals}. */
final class BarShape {
  /** How an end is held. */
  enum End {
    CLAMPED(2),
    PIVOTING(1),
    FREE(0);

    /** How many points at this end cannot move. */
    final int held;

    End(int held) {
      this.held = held;
    }

    static End of(float number) {
      return switch ((int) number) {
        case 2 -> PIVOTING;
        case 3 -> FREE;
        default -> CLAMPED;
      };
    }
  }

  private static final float INAUDIBLE = 1e-9f;

  final int intervals;
  final float[] displacement;
  final float[] velocity;

  /** What one blow adds to the velocity. */
  final float[] blow;

  BarShape(int intervals) {
    this.intervals = intervals;
    displacement = new float[intervals + 1];
    velocity = new float[intervals + 1];
    blow = new float[intervals + 1];
  }

  /** Shapes the blow as a raised cosine. The place and half-width are shares of the length. */
  void aimBlow(double place, double halfWidth, double strength, End left, End right) {
    for (int point = 0; point < intervals; point++) {
      double distance = Math.abs((double) point / intervals - place) / halfWidth;
      blow[point] = distance > 1 ? 0 : (float) (strength * (1 + Math.cos(Math.PI * distance)) / 2);
    }
    blow[intervals] = 0;
    hold(blow, left, right);
  }

  void strike() {
    for (int point = 0; point <= intervals; point++) {
      displacement[point] += blow[point];
      velocity[point] += blow[point];
    }
  }

  /** Applies the ends, stops a bar that has died away, and returns whether it still rings. */
  boolean settle(End left, End right) {
    hold(displacement, left, right);
    hold(velocity, left, right);
    for (int point = 0; point <= intervals; point++) {
      if (Math.abs(displacement[point]) + Math.abs(velocity[point]) > INAUDIBLE) {
        return true;
      }
    }
    Arrays.fill(displacement, 0);
    Arrays.fill(velocity, 0);
    return false;
  }

  /**
   * Stills the held points. A bar with a free end and no clamp would also fly or swing away whole
   * when struck, which is no sound but an offset of thousands, so that motion is taken out.
   */
  private void hold(float[] values, End left, End right) {
    for (int point = 0; point < left.held; point++) {
      values[point] = 0;
    }
    for (int point = 0; point < right.held; point++) {
      values[intervals - point] = 0;
    }
    if (left == End.FREE && right == End.FREE) {
      removeLine(values, 1, 1);
      removeLine(values, -1, 1);
    } else if (left.held + right.held == 1) {
      removeLine(values, 1 - left.held, 1 - right.held);
    }
  }

  /** Takes out as much as there is of the straight line between two end values. */
  private void removeLine(float[] values, double atLeft, double atRight) {
    double slope = (atRight - atLeft) / intervals;
    double product = 0;
    double size = 0;
    for (int point = 0; point <= intervals; point++) {
      double line = atLeft + slope * point;
      product += values[point] * line;
      size += line * line;
    }
    double share = product / size;
    for (int point = 0; point <= intervals; point++) {
      values[point] -= (float) (share * (atLeft + slope * point));
    }
  }
}
