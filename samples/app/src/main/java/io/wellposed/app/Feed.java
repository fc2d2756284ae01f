package io.wellposed.app;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a run has to tell its browser. The run writes without ever waiting, and the connection takes
 * whatever has gathered when it is ready. Memory is bounded however slow that is.
 */
final class Feed {
  private static final int LONGEST_LIST = 2000;

  private final Map<String, Object> values = new LinkedHashMap<>();
  private final Map<String, List<Object>> lists = new HashMap<>();

  /** Replaces a value that has not been taken yet. */
  synchronized void set(String key, Object value) {
    values.put(key, value);
  }

  /** Adds to a list. If that is not taken in time, its older half is lost. */
  synchronized void append(String key, Object item) {
    List<Object> list = lists.computeIfAbsent(key, k -> new ArrayList<>());
    if (list.size() == LONGEST_LIST) {
      list.subList(0, LONGEST_LIST / 2).clear();
    }
    list.add(item);
  }

  synchronized Map<String, Object> take() {
    Map<String, Object> news = new LinkedHashMap<>(values);
    news.putAll(lists);
    values.clear();
    lists.clear();
    return news;
  }
}
