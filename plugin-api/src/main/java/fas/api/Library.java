package fas.api;

/** The folders of sound files that the engine loads. */
public enum Library {
  GRAINS,
  WAVES,
  IMPULSES
}
