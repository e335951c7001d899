#include "planner/keep.h"

#include "planner/reuse.h"

enum { PAGE_FRACTION = 8, LEAST_PAGE_COPIES = 6 };
// The most that a page may cost by way of image RAM, in percent of its cover or of a full frame.
enum { FIRST_SIGHT_PERCENT = 160, SECOND_SIGHT_PERCENT = 300, FULL_FRAME_PERCENT = 104 };
// A hidden sheet that no frame has used for so long may be taken for a page not seen before.
enum { IDLE_FRAMES = 256 };

static int images_price(const vfd_cover *cover) {
  int price = 0;
  for (size_t i = 0; i < cover->count; i++)
    price += cover->pieces[i].stroke == VFD_IMAGE ? cover->pieces[i].price : 0;
  return price;
}

static int full_frame_price(const vfd_frame *frame) {
  return vfd_piece_price(&frame->task, VFD_IMAGE, vfd_pane_box(frame->pane));
}

bool vfd_is_page(const vfd_frame *frame) {
  int price = images_price(&frame->cover);
  return price > full_frame_price(frame) / PAGE_FRACTION &&
         price > LEAST_PAGE_COPIES * frame->pane->tariff->copy;
}

// Independent of where the box lies. 0 for a dark one.
static uint32_t hash_of(const vfd_column *dots, vfd_box box) {
  const uint64_t golden_ratio = 0x9E3779B97F4A7C15U;
  uint64_t hash = 0;
  for (int x = box.left; x < box.right; x++) {
    hash = (hash ^ (dots[x] & vfd_box_rows(box)) >> (VFD_PANE_ROWS - box.bottom)) * golden_ratio;
    hash ^= hash >> 32;
  }
  return (uint32_t)hash;
}

// A page is the same page if most of what changes is: a clock or a counter on it may have gone on.
static bool alike(const vfd_page_print *a, const vfd_page_print *b, const bool *changing) {
  int balance = 0;
  for (int i = 0; i < VFD_PAGE_STRIPS; i++)
    if (changing[i] && (a->strips[i] || b->strips[i]))
      balance += a->strips[i] == b->strips[i] ? 1 : -1;
  return balance > 0;
}

// Remembers the wanted page, and returns when it was last seen.
static vfd_moment note_page(const vfd_frame *frame) {
  const vfd_pane *pane = frame->pane;
  vfd_memory *memory = pane->memory;
  vfd_page_print print = {.seen_at = memory->now};
  bool changing[VFD_PAGE_STRIPS];
  for (int i = 0; i < VFD_PAGE_STRIPS; i++) {
    vfd_box strip = {pane->width * i / VFD_PAGE_STRIPS, 0, pane->width * (i + 1) / VFD_PAGE_STRIPS,
                     pane->height};
    print.strips[i] = (uint16_t)hash_of(frame->wanted, strip);
    changing[i] = vfd_dots_any(frame->needed, strip);
  }
  vfd_page_print *place = memory->pages;
  vfd_moment seen_at = 0;
  for (int i = 0; i < VFD_PAGES_REMEMBERED && !seen_at; i++) {
    vfd_page_print *old = &memory->pages[i];
    seen_at = alike(old, &print, changing) ? old->seen_at : 0;
    place = seen_at || old->seen_at < place->seen_at ? old : place;
  }
  *place = print;
  return seen_at;
}

static int price_through_ram(const vfd_tariff *tariff, vfd_box box) {
  int stores = (vfd_box_bytes(box) + tariff->rules.most_data - 1) / tariff->rules.most_data;
  return stores * tariff->store + vfd_box_bytes(box) * VFD_BYTE_PRICE + tariff->copy;
}

static bool draw_through_ram(vfd_frame *frame, vfd_box box, vfd_moment stale_before) {
  vfd_sheet *sheet = vfd_memory_store(frame->pane, frame->wanted, box, stale_before);
  if (sheet)
    vfd_memory_recall(frame->pane, sheet, 0, 0, box, VFD_AS_IT_IS);
  return sheet != NULL;
}

// The most that a page may cost with all that is done to keep it. Modes yet to be set count too.
static int ceiling_of(const vfd_frame *frame) {
  const vfd_pane *pane = frame->pane;
  int ceiling = full_frame_price(frame) * FULL_FRAME_PERCENT / 100;
  for (int mode = 0; mode < VFD_MOST_MODES; mode++)
    ceiling -= pane->writer->modes[mode] == VFD_MODE_UNKNOWN ? pane->tariff->mode : 0;
  return ceiling;
}

// Only what has gone unused since the page was last seen makes way for it. Otherwise a round of
// more pages than fit would push out each one just before its turn.
vfd_sheet *vfd_keep_page(vfd_frame *frame) {
  vfd_pane *pane = frame->pane;
  vfd_memory *memory = pane->memory;
  vfd_moment seen_at = note_page(frame);
  int price = vfd_cover_price(&frame->cover);
  int ceiling = ceiling_of(frame);

  for (int i = memory->hidden_count - 1; i >= 0; i--) {
    vfd_moment used_at = memory->hidden[i].used_at;
    bool spare = !used_at || used_at < seen_at || used_at + IDLE_FRAMES < memory->now;
    if (spare && price + pane->tariff->copy + 2 * pane->tariff->mode <= ceiling)
      return &memory->hidden[i];
  }

  if (!seen_at && memory->short_lived)
    return NULL;
  vfd_box box = vfd_dots_bounds(frame->needed, vfd_pane_box(pane));
  int allowance = price * (seen_at ? SECOND_SIGHT_PERCENT : FIRST_SIGHT_PERCENT) / 100;
  if (price_through_ram(pane->tariff, box) <= VFD_MIN(allowance, ceiling) &&
      !vfd_dots_any(pane->locked, box) && draw_through_ram(frame, box, seen_at))
    vfd_reuse_settle(frame, box);
  return NULL;
}

static vfd_image_print *print_of(vfd_memory *memory, uint32_t hash) {
  vfd_image_print *oldest = memory->images;
  for (vfd_image_print *print = oldest; print < memory->images + VFD_IMAGES_REMEMBERED; print++) {
    if (print->hash == hash)
      return print;
    oldest = print->seen_at < oldest->seen_at ? print : oldest;
  }
  *oldest = (vfd_image_print){.hash = hash};
  return oldest;
}

// An image is bought once the rent paid for it has come to the price.
static bool keep_image(vfd_frame *frame, const vfd_piece *piece) {
  vfd_pane *pane = frame->pane;
  int rent = piece->price - pane->tariff->copy;
  if (piece->stroke != VFD_IMAGE || rent <= 0)
    return false;
  vfd_image_print *print = print_of(pane->memory, hash_of(frame->wanted, piece->duty));
  vfd_moment seen_at = print->seen_at;
  print->seen_at = pane->memory->now;
  print->missed = VFD_MIN(print->missed + rent, VFD_IMPOSSIBLE);
  if (!seen_at || print->missed < price_through_ram(pane->tariff, piece->duty) - piece->price ||
      vfd_cover_inverts(&frame->cover, piece->box, NULL, NULL) ||
      !draw_through_ram(frame, piece->box, seen_at))
    return false;
  print->missed = 0;
  vfd_dots_clear(pane->doubted, piece->box);
  return true;
}

void vfd_keep_images(vfd_frame *frame) {
  vfd_cover *cover = &frame->cover;
  if (vfd_is_page(frame))
    return;
  for (size_t i = cover->count; i-- > 0;)
    if (keep_image(frame, &cover->pieces[i]))
      cover->pieces[i] = cover->pieces[--cover->count];
}
