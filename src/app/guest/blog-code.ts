// The lazy chunk that a host app loads when it first shows the blog.
export { BlogGuard as BlogGate } from './blog-guard';
export { BlogPageComponent } from './blog-page.component';
