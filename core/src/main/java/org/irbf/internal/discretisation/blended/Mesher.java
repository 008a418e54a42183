package org.irbf.internal.discretisation.blended;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.irbf.InvalidInputException;
import org.irbf.internal.local.Points;
import org.irbf.internal.local.Triangles;
import org.irbf.internal.outline.Loop;
import org.irbf.internal.outline.Piece;
import org.irbf.internal.outline.Place;
import org.irbf.internal.outline.Vector2;
import org.jspecify.annotations.Nullable;

/**
 * One attempt to join seeds by Delaunay triangles that follow every wall and slit. Where they do
 * not, it adds seeds for the next attempt.
 */
final class Mesher {
  private static final int MOST_ATTEMPTS = 12;

  private final Seeds seeds;
  private final List<Vector2> points;
  private final int inner;
  private final Map<Link, Rim> rims = new LinkedHashMap<>();
  private final List<List<Integer>> chains = new ArrayList<>();

  /** The triangle to the left of each side. */
  private final Map<Link, int[]> left = new HashMap<>();

  private record Link(int from, int to) {
    Link reversed() {
      return new Link(to, from);
    }

    // Written out: a record's generated equals and hashCode are slow until compiled, and this key
    // is used often.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Link that && from == that.from && to == that.to;
    }

    @Override
    public int hashCode() {
      return from * 1_000_003 + to;
    }
  }

  private Mesher(Seeds seeds) {
    this.seeds = seeds;
    points = new ArrayList<>(seeds.inside());
    for (Slit slit : seeds.slits()) {
      List<Integer> chain = new ArrayList<>();
      for (double share : seeds.stops(Seeds.arc(slit)).tailSet(0.0, slit.mouth().isEmpty())) {
        chain.add(points.size());
        points.add(slit.at(share));
      }
      chains.add(chain);
    }
    inner = points.size();
    seeds.outline().loops().forEach(this::addWalls);
    Triangles triangles = new Triangles(seeds.outline(), Points.of(points), inner);
    for (int index = 0; index < triangles.count(); index++) {
      int[] cell = triangles.get(index);
      for (int k = 0; k < 3; k++) {
        left.put(side(cell, k), cell);
      }
    }
  }

  static Triangulation of(Seeds seeds) {
    for (int attempt = 0; attempt < MOST_ATTEMPTS && seeds.count() <= Seeds.MOST; attempt++) {
      Mesher mesher = new Mesher(seeds);
      if (mesher.mend() == 0) {
        return mesher.finish();
      }
    }
    throw failure();
  }

  private static InvalidInputException failure() {
    return new InvalidInputException(
        "domain",
        "no triangles could be fitted to this shape: it has a gap, a spike or a crack that is too"
            + " narrow for the nodes");
  }

  private static Link side(int[] cell, int k) {
    return new Link(cell[k], cell[(k + 1) % 3]);
  }

  private void addWalls(Loop loop) {
    List<Rim> parts = new ArrayList<>();
    for (Piece piece : loop.pieces()) {
      NavigableSet<Double> stops = seeds.stops(piece.arc());
      stops.headSet(1.0).forEach(t -> parts.add(new Rim(piece, t, after(stops, t))));
    }
    int first = points.size();
    for (int k = 0; k < parts.size(); k++) {
      Place place = parts.get(k).at(0);
      points.add(place.point());
      rims.put(new Link(first + k, first + (k + 1) % parts.size()), parts.get(k));
      for (int slit = 0; slit < chains.size(); slit++) {
        if (seeds.slits().get(slit).mouth().equals(Optional.of(place))) {
          chains.get(slit).add(0, first + k);
        }
      }
    }
  }

  private static double after(NavigableSet<Double> stops, double t) {
    return Objects.requireNonNull(stops.higher(t));
  }

  /** Halves each part of a wall or slit that is no side of a sound triangle, and counts them. */
  private int mend() {
    int before = seeds.count();
    rims.forEach(
        (link, rim) -> {
          int[] cell = left.get(link);
          if (cell == null || bulgesThrough(rim, points.get(apex(cell, link)))) {
            seeds.stops(rim.piece().arc()).add(rim.at(0.5).t());
          }
        });
    for (int slit = 0; slit < chains.size(); slit++) {
      List<Integer> chain = chains.get(slit);
      NavigableSet<Double> stops = seeds.stops(Seeds.arc(seeds.slits().get(slit)));
      List<Double> shares = List.copyOf(stops);
      for (int k = 1; k < chain.size(); k++) {
        Link link = new Link(chain.get(k - 1), chain.get(k));
        if (!left.containsKey(link) || !left.containsKey(link.reversed())) {
          stops.add((shares.get(k - 1) + shares.get(k)) / 2);
        }
      }
    }
    return seeds.count() - before;
  }

  private static int apex(int[] cell, Link side) {
    return cell[0] + cell[1] + cell[2] - side.from() - side.to();
  }

  /** Whether a curved side turns far, or hides part of itself from the opposite vertex. */
  private static boolean bulgesThrough(Rim rim, Vector2 apex) {
    Piece piece = rim.piece();
    return !piece.isStraight()
        && DoubleStream.of(0, 0.5, 1)
            .mapToObj(rim::at)
            .anyMatch(
                place ->
                    piece.normal(place.t()).dot(place.point().minus(apex)) <= 0
                        || piece.normal(place.t()).dot(piece.normal(rim.from())) < 0.6);
  }

  /** Keeps the triangles that the walls enclose, and parts them along the slits. */
  private Triangulation finish() {
    List<int[]> cells = new ArrayList<>();
    Set<int[]> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    List<@Nullable Rim> sides = new ArrayList<>();
    Deque<Link> open = new ArrayDeque<>(List.of(rims.keySet().iterator().next()));
    while (!open.isEmpty()) {
      int[] cell = Optional.ofNullable(left.get(open.remove())).orElseThrow(Mesher::failure);
      for (int k = 0; k < 3 && (k > 0 || seen.add(cell)); k++) {
        Rim rim = rims.get(side(cell, k));
        sides.add(rim);
        if (rim == null) {
          open.add(side(cell, k).reversed());
        }
        if (k == 0) {
          cells.add(cell);
        }
      }
    }
    List<Runnable> changes = new ArrayList<>();
    for (int slit = 0; slit < chains.size(); slit++) {
      List<Integer> chain = chains.get(slit);
      for (int k = seeds.slits().get(slit).mouth().isPresent() ? 0 : 1; k + 1 < chain.size(); k++) {
        part(new Link(chain.get(k), chain.get(k + 1)), k > 0 ? chain.get(k - 1) : -1, changes);
      }
    }
    changes.forEach(Runnable::run);
    return new Triangulation(seeds.outline(), seeds.slits(), points, inner, cells, sides);
  }

  /** Doubles a node, and plans to give the copy to the triangles on the slit's left. */
  private void part(Link onwards, int behind, List<Runnable> changes) {
    int node = onwards.from();
    int copy = points.size();
    points.add(points.get(node));
    Link link = onwards;
    do {
      int[] cell = Objects.requireNonNull(left.get(link));
      changes.add(() -> Arrays.setAll(cell, k -> cell[k] == node ? copy : cell[k]));
      link = new Link(node, apex(cell, link));
    } while (link.to() != behind && !rims.containsKey(link.reversed()));
  }
}
