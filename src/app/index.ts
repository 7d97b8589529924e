// What `postfold/angular` exports. Each name here is public, and must keep working in later versions.
export type { Card, Entry, ListEntry, PostEntry } from '../model/entry';
export type { PostMeta, PostSummary } from '../model/post';
export type { PostQuery } from '../model/query';
export { BlogComponent } from './blog/blog.component';
export { CardComponent } from './blog/card.component';
export { injectPosts } from './content/inject-posts';
export type { PostfoldOptions } from './content/options';
export { providePostfold } from './content/provide-postfold';
export { postfoldRoutes } from './content/routes';
export { injectEntry, injectSite } from './content/site';
export { blogRoutes } from './guest/blog-routes';
export { PostBodyDirective } from './post/post-body.directive';
export { PostComponent } from './post/post.component';
export { TocComponent } from './post/toc.component';
export { SearchButtonComponent } from './search/search-button.component';

// What the files of `postfold eject` import.
export { AppComponent as SiteComponent } from './app.component';
export { PagingComponent } from './blog/paging.component';
export { LanguageSwitcherComponent } from './layout/language-switcher.component';
export { ThemeToggleComponent } from './layout/theme-toggle.component';
export { BreadcrumbsComponent } from './navigation/breadcrumbs.component';
export { followSiteLinks } from './navigation/site-links';
export { ViewDirective } from './custom-components/view.directive';
export { BioComponent } from './post/bio.component';
export { PostFooterComponent } from './post/post-footer.component';
export { TitlePiecesComponent } from './post/title-pieces.component';
export { provideSite } from './provide-site';
